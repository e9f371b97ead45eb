CREATE TABLE link (a INTEGER, b INTEGER);
INSERT INTO link VALUES (1, 2), (1, 3), (1, 4), (2, 4), (3, 4), (4, 5), (4, NULL);

-- DISTINCT in a step holds for one round: 4 is reached after one step and after two.
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT DISTINCT b FROM r JOIN link ON a = n)
SELECT n, count(*) FROM r WHERE n > 3 GROUP BY n;
--> 4 | 2
--> 5 | 2
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT b FROM (SELECT DISTINCT n FROM r) d JOIN link ON a = n)
SELECT count(*) FROM r WHERE n = 4;
--> 3
WITH RECURSIVE r(n) AS (
  SELECT 1 UNION ALL (SELECT n + 1 FROM r WHERE n < 3 UNION SELECT n + 2 FROM r WHERE n < 3))
SELECT n FROM r;
--> 1
--> 2
--> 3
--> 3
--> 4
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT DISTINCT x.n + y.n FROM r x, r y WHERE x.n + y.n < 4)
SELECT n FROM r;
--! NOT_SUPPORTED reads itself twice

-- A subquery of a step can sort and limit other tables.
WITH RECURSIVE r(n) AS (
  SELECT min(a) FROM link
  UNION ALL SELECT (SELECT a FROM link WHERE a > n ORDER BY a LIMIT 1) FROM r WHERE n IS NOT NULL)
SELECT n FROM r;
--> 1
--> 2
--> 3
--> 4
--> NULL
WITH RECURSIVE r(n) AS (
  SELECT 1 UNION ALL SELECT b FROM r, LATERAL (SELECT b FROM link WHERE a = n ORDER BY b LIMIT 2 OFFSET 1) x)
SELECT n FROM r;
--> 1
--> 3
--> 4
--> NULL
WITH RECURSIVE r(n) AS (SELECT 2 UNION ALL SELECT (SELECT DISTINCT a + 1 FROM link WHERE a = n) FROM r WHERE n < 5)
SELECT max(n) FROM r;
--> 5

-- The recursion is on the kept side of an outer join.
WITH RECURSIVE r(n) AS (SELECT 3 UNION SELECT coalesce(b, 0) FROM r LEFT JOIN link ON a = n)
SELECT sum(n), count(*) FROM r;
--> 12 | 4
WITH RECURSIVE r(n) AS (SELECT 5 UNION SELECT a FROM r JOIN link ON n * 2 = b + b) SELECT count(*) FROM r;
--> 5

-- A row meets the same correlated UNION in every round.
WITH RECURSIVE r(n, depth) AS (
  SELECT 1, 0 UNION ALL
  SELECT n, depth + 1 FROM r, LATERAL (SELECT n UNION SELECT n + 1) x (m) WHERE depth < 3)
SELECT count(*) FROM r;
--> 15

-- A bag joins the older rows of a set in its own recursion.
WITH RECURSIVE r(n, depth) AS (
    SELECT 1, 0 UNION ALL SELECT n, depth + 1 FROM r JOIN seen USING (n) WHERE depth < 3),
  seen(n) AS (SELECT 0 UNION SELECT n FROM r)
SELECT count(*) FROM r;
--> 4

-- Negations, values and outer joins in a step can read set operations and CTEs on the current row.
WITH RECURSIVE r(n) AS (
  SELECT 1 UNION ALL SELECT (WITH c AS (SELECT n + 1 AS m) SELECT m FROM c) FROM r
  WHERE NOT EXISTS (SELECT 1 WHERE n = 7 UNION SELECT 1 WHERE n = 3))
SELECT sum(n) FROM r;
--> 6
WITH RECURSIVE r(n) AS (
  SELECT 1 UNION ALL
  SELECT m FROM r LEFT JOIN LATERAL (SELECT b FROM link WHERE a = n EXCEPT SELECT n + 2) x (m) ON TRUE WHERE n < 3)
SELECT n FROM r;
--> 1
--> 2
--> 4
--> NULL

CREATE RECURSIVE VIEW below (n) AS SELECT 2 UNION SELECT b FROM link JOIN below ON a = n;
SELECT count(*), max(n) FROM below;
--> 4 | 5
