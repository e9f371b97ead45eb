CREATE TABLE road (a INTEGER, b INTEGER);
INSERT INTO road VALUES (1, 2), (1, 3), (2, 4), (4, 1), (3, NULL);

WITH RECURSIVE trip (town) AS (SELECT 1 UNION ALL SELECT b FROM trip JOIN road ON a = town)
CYCLE town SET looped USING route
SELECT * FROM trip ORDER BY route;
--> 1 | false | {(1)}
--> 2 | false | {(1),(2)}
--> 4 | false | {(1),(2),(4)}
--> 1 | true | {(1),(2),(4),(1)}
--> 3 | false | {(1),(3)}
--> NULL | false | {(1),(3),()}

WITH RECURSIVE trip AS (SELECT 1 AS town UNION ALL SELECT b FROM trip JOIN road ON a = town WHERE b > 1)
SEARCH DEPTH FIRST BY town SET visit
SELECT town FROM trip ORDER BY visit;
--> 1
--> 2
--> 4
--> 3
WITH RECURSIVE trip AS (SELECT 1 AS town UNION ALL SELECT b FROM trip JOIN road ON a = town)
SEARCH BREADTH FIRST BY town SET visit CYCLE town SET state TO 'loop' DEFAULT 'on' USING route
SELECT visit, state FROM trip ORDER BY visit;
--> (0,1) | on
--> (1,2) | on
--> (1,3) | on
--> (2,4) | on
--> (2,) | on
--> (3,1) | loop

-- A star leaves out the added columns, and a NULL can close a cycle.
WITH RECURSIVE same (n, t) AS (SELECT NULL::int, 'x' UNION ALL SELECT * FROM same)
CYCLE n, t SET looped USING route
SELECT looped FROM same;
--> false
--> true

-- Each branch carries the path, whose type widens with the columns.
WITH RECURSIVE r (n, t) AS (
  SELECT 1, 'a' UNION ALL SELECT n * 0.5, t || 'b' FROM r WHERE n = 1 UNION ALL SELECT 1, 'a' FROM r WHERE n < 1)
CYCLE n, t SET looped USING route
SELECT route FROM r WHERE looped;
--> {"(1,a)","(0.5,ab)","(1,a)"}
SELECT a, (WITH RECURSIVE trip (town) AS (SELECT s.b UNION ALL SELECT b FROM trip JOIN road ON a = town)
           CYCLE town SET looped USING route SELECT bool_or(looped) FROM trip) FROM road s WHERE a > 2;
--> 3 | false
--> 4 | true

-- Paths by hand.
WITH RECURSIVE trip (town, seen) AS (
  SELECT 2, ARRAY[2] UNION ALL SELECT b, seen || b FROM trip JOIN road ON a = town WHERE b <> ALL (seen))
SELECT seen FROM trip WHERE town = 3;
--> {2,4,1,3}
WITH RECURSIVE r (amounts, names) AS (
  SELECT ARRAY[1.0], ARRAY['a'] UNION ALL
  SELECT amounts || amounts[cardinality(amounts)] * 1.5, names || (names[1] || 'b') FROM r WHERE cardinality(names) < 3)
SELECT amounts[3], names FROM r WHERE cardinality(names) = 3;
--> 2.25 | {a,ab,ab}

WITH RECURSIVE r (n) AS (SELECT 1 UNION ALL SELECT n FROM r) CYCLE m SET c USING p SELECT * FROM r;
--! UNKNOWN_COLUMN r has no column m
WITH RECURSIVE r (n) AS (SELECT 1 UNION ALL SELECT n FROM r) CYCLE n SET c USING n SELECT * FROM r;
--! DUPLICATE_NAME already has a column n
WITH RECURSIVE r (n) AS (SELECT 1 UNION ALL SELECT n FROM r) SEARCH DEPTH FIRST BY n, n SET s SELECT * FROM r;
--! DUPLICATE_NAME SEARCH names n twice
WITH r (n) AS (SELECT 1) CYCLE n SET c USING p SELECT * FROM r;
--! INVALID_RECURSION does not read itself
WITH RECURSIVE r (n) AS (SELECT 1 UNION ALL SELECT x.n FROM r x, r y) CYCLE n SET c USING p SELECT * FROM r;
--! NOT_SUPPORTED exactly once
