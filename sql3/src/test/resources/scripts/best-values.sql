CREATE TABLE leg (here TEXT, there TEXT, hours INTEGER, chance DOUBLE, tons DECIMAL(6,1));
INSERT INTO leg VALUES ('port', 'mill', 9, 0.5, 40), ('port', 'ford', 2, 1, 7.5), ('ford', 'mill', 3, 0.25, 60),
  ('mill', 'port', 1, 1, 5), ('mill', 'town', 4, 0.5, 12.5);

CREATE PROGRAM routes AS $$
  fastest(Place, #min(Hours)) :- leg(port, Place, Hours, _, _).
  fastest(Next, #min(H + More)) :- fastest(Place, H), leg(Place, Next, More, _, _).
  safest(port, 1.0).
  safest(Next, #max(P * Q)) :- safest(Place, P), leg(Place, Next, _, Q, _), Q >= 0.
  between(#min(H), A, B) :- leg(A, B, H, _, _).
  between(#min(H + K), A, C) :- between(H, A, B), between(K, B, C).
  slowest(#max(H)) :- fastest(_, H).
  none(#min(H)) :- leg(nowhere, _, H, _, _).
  middling(Place) :- fastest(Place, 5).
$$;
SELECT place, hours FROM fastest;
--> ford | 2
--> mill | 5
--> port | 6
--> town | 9
SELECT c2 FROM safest WHERE c1 = 'town';
--> 0.25
SELECT h FROM "between" WHERE a = 'ford' AND b = 'ford';
--> 6
SELECT * FROM slowest;
--> 9
SELECT count(*) FROM "none";
--> 0
SELECT * FROM middling;
--> mill
-- A condition on the value applies to the best, and does not pick among the others.
SELECT place FROM fastest WHERE hours = 9;
--> town

-- Two predicates that keep best values, and a plain one, in one recursion.
CREATE PROGRAM relay AS $$
  arrives(port, #min(0)).
  leaves(Place, #min(H + 1)) :- arrives(Place, H), open(Place).
  arrives(Next, #min(H + More)) :- leaves(Place, H), leg(Place, Next, More, _, _).
  open(Place) :- arrives(Place, H), H < 7.
$$;
SELECT * FROM arrives;
--> port | 0
--> ford | 3
--> mill | 7

CREATE PROGRAM bad AS $$ d(port, #min(0)). d(Y, #min(10 - C)) :- d(X, C), leg(X, Y, _, _, _). $$;
--! INVALID_RECURSION a better value in the body can give a worse one in the head
CREATE PROGRAM bad AS $$ d(port, #min(1)). d(Y, #min(C * H)) :- d(X, C), leg(X, Y, H, _, _). $$;
--! INVALID_RECURSION F >= 0
CREATE PROGRAM bad AS $$ d(port, #min(0)). d(Y, #min(C + H)) :- d(X, C), leg(X, Y, H, _, _), C > 2. $$;
--! INVALID_RECURSION a condition can fail for a better value
CREATE PROGRAM bad AS $$ d(port, #min(0)). d(Y, #min(C)) :- d(X, C), leg(X, Y, C, _, _). $$;
--! INVALID_RECURSION has to match another value
CREATE PROGRAM bad AS $$ d(port, #min(0)). d(Y, #min(C)) :- e(Y, C). e(Y, C + H) :- d(X, C), leg(X, Y, H, _, _). $$;
--! INVALID_RECURSION goes into column 2, which keeps all values
CREATE PROGRAM bad AS $$ d(port, #min(0)). d(mill, #max(1)). $$;
--! INVALID_STATEMENT already has #min in column 2
CREATE PROGRAM bad AS $$ d(X) :- leg(X, _, #min(H), _, _). $$;
--! SYNTAX only as a whole argument of a head
CREATE PROGRAM bad AS $$ a(1) v a(2). d(#min(X)) :- a(X). $$;
--! NOT_SUPPORTED depends on a disjunction

CREATE PROGRAM endless AS $$
  gain(port, #min(0)).
  gain(Y, #min(C + H - 3)) :- gain(X, C), leg(X, Y, H, _, _).
  longest(port, #max(0)).
  longest(Y, #max(C + H)) :- longest(X, C), leg(X, Y, H, _, _).
  half(port, #min(1000)).
  half(Y, #min(C / 2)) :- half(X, C), leg(X, Y, _, _, _).
$$;
SELECT * FROM gain;
--! INVALID_RECURSION negative cycle
SELECT * FROM longest;
--! INVALID_RECURSION positive cycle
-- A cycle that improves a value for a while only is no error.
SELECT max(c2) FROM half;
--> 0

-- These end only because the aggregate moves into the recursion.
CREATE VIEW trips AS WITH RECURSIVE trip(place, hours, legs) AS (
  SELECT 'port', 0, 0 UNION ALL SELECT there, trip.hours + leg.hours, legs + 1 FROM trip JOIN leg ON here = place)
SELECT * FROM trip;
SELECT place, min(hours) FROM trips WHERE place <> 'port' GROUP BY place HAVING min(hours) > 2;
--> mill | 5
--> town | 9
SELECT min(legs) FROM trips WHERE place = 'town';
--> 2
WITH RECURSIVE haul(place, tons) AS (
  SELECT 'port', 999::DECIMAL(6,1) UNION ALL SELECT there, least(haul.tons, leg.tons) FROM haul JOIN leg ON here = place)
SELECT place, max(tons) FROM haul WHERE place <> 'port' GROUP BY place;
--> ford | 7.5
--> mill | 40
--> town | 12.5
-- The cache of results must not ask for all rows of a view.
CREATE VIEW minutes AS SELECT place, hours * 60 AS minutes FROM trips;
SELECT place, min(minutes) FROM minutes GROUP BY place HAVING place > 'n';
--> port | 0
--> town | 540

-- Dates, timestamps and intervals, on a cycle.
CREATE TABLE hop (here INTEGER, there INTEGER, n INTEGER, takes INTERVAL);
INSERT INTO hop VALUES (1, 2, 5, INTERVAL '5' HOUR), (1, 3, 1, INTERVAL '1' HOUR), (3, 2, 2, INTERVAL '2' HOUR), (2, 1, 1, INTERVAL '1' HOUR);
WITH RECURSIVE due(node, t) AS (
  SELECT 1, DATE '2024-02-27' UNION ALL SELECT there, t + n FROM due JOIN hop ON here = node)
SELECT min(t) FROM due WHERE node = 2;
--> 2024-03-01
WITH RECURSIVE due(node, t) AS (
  SELECT 1, DATE '2024-03-01' UNION ALL SELECT there, t - n FROM due JOIN hop ON here = node)
SELECT max(t) FROM due WHERE node = 2;
--> 2024-02-27
WITH RECURSIVE due(node, t) AS (
  SELECT 1, TIMESTAMP '2024-01-01 23:00:00' UNION ALL
  SELECT there, t + n * INTERVAL '1' HOUR + INTERVAL '10' MINUTE FROM due JOIN hop ON here = node)
SELECT min(t) FROM due WHERE node = 2;
--> 2024-01-02 02:20:00
WITH RECURSIVE due(node, t) AS (
  SELECT 1, INTERVAL '0' HOUR UNION ALL SELECT there, t + takes FROM due JOIN hop ON here = node)
SELECT TIMESTAMP '2024-01-01 23:00:00' + min(t) FROM due WHERE node = 2;
--> 2024-01-02 02:00:00
WITH RECURSIVE due(node, t) AS (
  SELECT 1, DATE '2024-03-01' UNION ALL SELECT there, t - n FROM due JOIN hop ON here = node)
SELECT min(t) FROM due;
--! INVALID_RECURSION negative cycle
-- The later start wins after a month, and after midnight.
WITH RECURSIVE due(node, t) AS (
  VALUES (1, TIMESTAMP '2023-01-30 12:00:00'), (1, TIMESTAMP '2023-01-31 06:00:00') UNION ALL
  SELECT node + 1, t + INTERVAL '1' MONTH FROM due WHERE node < 2)
SELECT min(t) FROM due WHERE node = 2;
--> 2023-02-28 06:00:00
WITH RECURSIVE due(node, t) AS (
  VALUES (1, TIME '12:00:00'), (1, TIME '23:00:00') UNION ALL
  SELECT node + 1, t + INTERVAL '2' HOUR FROM due WHERE node < 2)
SELECT min(t) FROM due WHERE node = 2;
--> 01:00:00
-- Zero times infinity is NaN, so the least value need not give the least product.
CREATE TABLE amplifier(here INT, there INT, factor DOUBLE PRECISION);
INSERT INTO amplifier VALUES (0, 1, 0), (0, 1, 2), (1, 2, 'Infinity'), (1, 3, 0.5), (7, 8, 'Infinity');
CREATE RECURSIVE VIEW amplified(node, v) AS SELECT 0, 1::float8 UNION ALL
  SELECT there, v * factor FROM amplified JOIN amplifier ON here = node WHERE factor >= 0;
SELECT node, min(v) FROM amplified GROUP BY node;
--! NOT_SUPPORTED an infinite factor
DELETE FROM amplifier WHERE there = 2;
SELECT max(v) FROM amplified WHERE node = 3;
--> 1
