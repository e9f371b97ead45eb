-- For PostgreSQL: a bill of materials. A part with no price is assembled from others.
CREATE TABLE part (name text PRIMARY KEY, supplier text, price numeric(8,2));
CREATE TABLE made_of (whole text REFERENCES part, piece text REFERENCES part, quantity integer);

INSERT INTO part VALUES
  ('bicycle', NULL, NULL), ('trailer', NULL, NULL), ('wheel', NULL, NULL), ('hub', NULL, NULL),
  ('frame', 'tube works', 120.00), ('tub', 'tube works', 45.00), ('rim', 'tube works', 14.00),
  ('spoke', 'wire mill', 0.25), ('axle', 'wire mill', 3.00), ('bearing', 'ball plant', 2.50);

INSERT INTO made_of VALUES
  ('bicycle', 'frame', 1), ('bicycle', 'wheel', 2), ('bicycle', 'bearing', 4),
  ('trailer', 'tub', 1), ('trailer', 'wheel', 2),
  ('wheel', 'rim', 1), ('wheel', 'spoke', 32), ('wheel', 'hub', 1),
  ('hub', 'axle', 1), ('hub', 'bearing', 2);
