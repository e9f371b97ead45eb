-- The first release with files accepted all of this. Today's rules of types and names do not.
CREATE TABLE part (id INT, size INT, code VARCHAR, spare INT DEFAULT '5'::text + 1);
INSERT INTO part VALUES (1, NULL, '7', 0);
CREATE VIEW sound AS SELECT id FROM part;
CREATE VIEW mixed AS SELECT coalesce(size, code) AS n FROM part;
CREATE VIEW added AS SELECT code + 1 AS n FROM part;
CREATE VIEW joined AS SELECT string_agg(id, ',') AS ids FROM part;
CREATE VIEW across AS SELECT a.id FROM part a, part b JOIN part c ON c.id = a.id;
CREATE VIEW twice AS SELECT id0 FROM (SELECT * FROM sound a, sound b) pairs;
CREATE VIEW above AS SELECT n FROM mixed UNION ALL SELECT 'x' FROM added;
CREATE PROGRAM sizes AS $$ large(N) :- added(N), N > 1. $$;
