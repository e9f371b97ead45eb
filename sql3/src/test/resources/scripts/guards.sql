-- Nothing is evaluated for a row that a guard has excluded.
CREATE TABLE share (owner INTEGER, total INTEGER, parts INTEGER, note VARCHAR);
INSERT INTO share VALUES (1, 12, 4, '3'), (1, 7, 0, 'none'), (2, 10, 5, '2'), (2, 6, NULL, NULL);
CREATE TABLE size (n INTEGER);
INSERT INTO size VALUES (2), (3), (8);
CREATE VIEW each_part AS SELECT DISTINCT total / parts AS part FROM share;

-- FILTER guards the arguments and the sort keys of its aggregate.
SELECT owner, avg(total / parts) FILTER (WHERE parts > 0) = 3, count(note::int) FILTER (WHERE note <> 'none')
FROM share GROUP BY owner;
--> 2 | false | 1
--> 1 | true | 1
SELECT array_agg(total ORDER BY 100 / parts) FILTER (WHERE parts > 0)::text FROM share;
--> {10,12}
SELECT count(DISTINCT total / parts) FILTER (WHERE parts <> 0), sum(total / parts) FILTER (WHERE parts = 5) FROM share;
--> 2 | 2
SELECT sum((SELECT max(n) FROM size WHERE n <= total / parts)) FILTER (WHERE parts <> 0) FROM share;
--> 5
SELECT owner, max(total / parts) FILTER (WHERE parts <> 0) FROM share GROUP BY ROLLUP (owner);
--> NULL | 3
--> 2 | 2
--> 1 | 3
SELECT total, sum(total / parts) FILTER (WHERE parts <> 0) OVER (ORDER BY total) FROM share;
--> 6 | NULL
--> 7 | NULL
--> 10 | 2
--> 12 | 5
SELECT DISTINCT max((SELECT 20 / parts FROM size LIMIT 1)) FILTER (WHERE parts <> 0) OVER () FROM share;
--> 5
SELECT sum(total / parts) FILTER (WHERE parts <> 0), sum(total / parts) FROM share;
--! DIVISION_BY_ZERO division by zero
SELECT sum(total / parts) FILTER (WHERE total = 7) FROM share;
--! DIVISION_BY_ZERO division by zero

-- So do the earlier operands of CASE, COALESCE, AND and OR.
SELECT total, CASE WHEN parts = 0 THEN -1 ELSE (SELECT count(*) FROM size WHERE n > total / parts) END FROM share;
--> 12 | 1
--> 7 | -1
--> 10 | 2
--> 6 | 0
SELECT total, CASE parts WHEN 0 THEN NULL ELSE (SELECT n FROM size ORDER BY abs(n - total / parts) LIMIT 1) END
FROM share WHERE parts IS NOT NULL;
--> 12 | 3
--> 7 | NULL
--> 10 | 2
SELECT total, CASE WHEN parts = 0 THEN 'zero' WHEN total / parts IN (SELECT n FROM size) THEN 'fits' END FROM share;
--> 12 | fits
--> 7 | zero
--> 10 | fits
--> 6 | NULL
SELECT total, CASE WHEN parts > 0 THEN CASE WHEN owner = 1 THEN ARRAY(SELECT n / parts FROM size ORDER BY n) END END::text
FROM share;
--> 12 | {0,0,2}
--> 7 | NULL
--> 10 | NULL
--> 6 | NULL
SELECT total, coalesce(nullif(parts, 4), (SELECT max(n / parts) FROM size)) FROM share;
--> 12 | 2
--> 7 | 0
--> 10 | 5
--> 6 | NULL
SELECT total FROM share WHERE parts = 0 OR EXISTS (SELECT 1 FROM size WHERE n = total / parts);
--> 12
--> 7
--> 10
SELECT total, parts <> 0 AND total / parts NOT IN (SELECT n FROM size) FROM share;
--> 12 | false
--> 7 | false
--> 10 | false
--> 6 | NULL
SELECT total, CASE WHEN parts <> 0 THEN abs(total / parts) BETWEEN 3 AND 4 END FROM share;
--> 12 | true
--> 7 | NULL
--> 10 | false
--> 6 | NULL
SELECT total, CASE WHEN parts <> 0 THEN CASE total / parts WHEN 2 THEN 'two' WHEN 3 THEN 'three' END END FROM share;
--> 12 | three
--> 7 | NULL
--> 10 | two
--> 6 | NULL
SELECT total, CASE WHEN parts <> 0 THEN (total / parts, 1) < (3, 0) END FROM share;
--> 12 | false
--> 7 | NULL
--> 10 | true
--> 6 | NULL
SELECT total, CASE WHEN total = 12 THEN (SELECT n FROM size WHERE n < total - 9) END FROM share;
--> 12 | 2
--> 7 | NULL
--> 10 | NULL
--> 6 | NULL
SELECT CASE WHEN parts = 0 THEN (SELECT count(*) FROM size WHERE n > total / parts) END FROM share;
--! DIVISION_BY_ZERO division by zero

-- A subquery that reads no outer row fails only if some row needs it.
SELECT CASE WHEN total < 0 THEN (SELECT sum(total / parts) FROM share) ELSE 0 END FROM share WHERE owner = 1;
--> 0
--> 0
SELECT coalesce(total, (SELECT max(part) FROM each_part)) FROM share WHERE owner = 2;
--> 10
--> 6
SELECT coalesce(total, (SELECT total / parts FROM share ORDER BY 1 LIMIT 1)) FROM share WHERE owner = 2;
--> 10
--> 6
SELECT coalesce(total, (SELECT total / parts FROM share WHERE parts = 0 LIMIT 1)) FROM share WHERE owner = 2;
--> 10
--> 6
SELECT coalesce(total, (SELECT n FROM size)) FROM share WHERE owner = 2;
--> 10
--> 6
WITH broken AS (SELECT total / parts AS part FROM share UNION SELECT 0)
SELECT total > 0 OR total IN (SELECT part FROM broken) FROM share WHERE owner = 2;
--> true
--> true
SELECT (SELECT sum(total / parts) FROM share) FROM size WHERE n > 100;
SELECT coalesce(parts, (SELECT max(part) FROM each_part)) FROM share;
--! DIVISION_BY_ZERO division by zero
SELECT coalesce(parts, (SELECT total / parts FROM share WHERE parts = 0 LIMIT 1)) FROM share;
--! DIVISION_BY_ZERO division by zero
SELECT coalesce(parts, (SELECT n FROM size)) FROM share;
--! CARDINALITY more than one row

-- WHERE guards the select list and what is LATERAL, wherever it is written.
SELECT total, part FROM share, LATERAL (SELECT total / parts AS part FROM size LIMIT 1) x WHERE parts <> 0;
--> 12 | 3
--> 10 | 2
SELECT total, part FROM share LEFT JOIN LATERAL (SELECT DISTINCT total / parts AS part FROM size) x ON true
WHERE parts * 2 > 0;
--> 12 | 3
--> 10 | 2
SELECT * FROM (SELECT parts, (SELECT max(n / parts) FROM size) FROM share) x WHERE parts + 1 > 1;
--> 4 | 2
--> 5 | 1
SELECT total FROM share WHERE (SELECT total / parts FROM size LIMIT 1) > 2 AND parts <> 0;
--> 12

-- A guard also covers a column that a subquery, a CTE or a view computes.
CREATE VIEW ratio AS SELECT owner, parts, total / parts AS part FROM share;
CREATE VIEW percent AS SELECT owner, parts, part * 100 AS part FROM ratio;
SELECT CASE WHEN parts <> 0 THEN part END FROM (SELECT parts, total / parts AS part FROM share) x;
--> 3
--> NULL
--> 2
--> NULL
SELECT sum(part) FILTER (WHERE parts <> 0) FROM ratio;
--> 5
SELECT part + 1 FROM percent WHERE parts * 2 > 0;
--> 301
--> 201
SELECT n, part FROM size JOIN ratio ON n = parts - 2 ORDER BY n;
--> 2 | 3
--> 3 | 2
SELECT n, part FROM size LEFT JOIN percent ON n = parts - 2 ORDER BY n;
--> 2 | 300
--> 3 | 200
--> 8 | NULL
WITH r AS (SELECT parts, total / parts AS part FROM share) SELECT part * 2 FROM r WHERE parts > 0;
--> 6
--> 4
SELECT part + 1 FROM percent WHERE owner = 1;
--! DIVISION_BY_ZERO division by zero

-- A join that follows a LATERAL subquery leaves it the tables before the comma.
SELECT total, n FROM share, LATERAL (SELECT total / parts AS part LIMIT 1) x JOIN size ON n = part WHERE parts > 0;
--> 12 | 3
--> 10 | 2
SELECT total, n FROM share, LATERAL (SELECT parts - 2 AS n) x JOIN size USING (n);
--> 12 | 2
--> 10 | 3
SELECT total, n FROM share, unnest(ARRAY[parts - 1]) m LEFT JOIN size ON n = m WHERE owner = 1;
--> 12 | 3
--> 7 | NULL

-- A recursion does not start for a row that is excluded. With no parts it would not end.
SELECT total, steps FROM share, LATERAL (
  WITH RECURSIVE rest(r) AS (SELECT total UNION ALL SELECT r - parts FROM rest WHERE r > 0)
  SELECT count(*) AS steps FROM rest) x
WHERE parts + 1 IN (SELECT n - 3 FROM size);
--> 12 | 4
SELECT total, steps FROM share, LATERAL (
  WITH RECURSIVE rest(r) AS (SELECT total UNION ALL SELECT r - parts FROM rest WHERE r > 0)
  SELECT count(*) AS steps FROM rest) x
WHERE parts IN (4, 5) AND steps > 0;
--> 12 | 4
--> 10 | 3
SELECT total, steps FROM share, LATERAL (
  WITH RECURSIVE rest(r) AS (SELECT total UNION ALL SELECT r - parts FROM rest WHERE r > 0)
  SELECT count(*) AS steps FROM rest) x
WHERE parts > (SELECT min(n) FROM size);
--> 12 | 4
--> 10 | 3
SELECT * FROM (SELECT parts, (
  WITH RECURSIVE rest(r) AS (SELECT total UNION ALL SELECT r - parts FROM rest WHERE r > 0)
  SELECT min(r) FROM rest) FROM share) x
WHERE parts > 0;
--> 4 | 0
--> 5 | 0
SELECT total, CASE WHEN parts > 0 THEN (
  WITH RECURSIVE rest(r) AS (SELECT total UNION ALL SELECT r - parts FROM rest WHERE r > 0)
  SELECT count(*) FROM rest) END
FROM share;
--> 12 | 4
--> 7 | NULL
--> 10 | 3
--> 6 | NULL
SELECT total, CASE WHEN total < 0 THEN (
  WITH RECURSIVE forever(i) AS (SELECT 1 UNION ALL SELECT i FROM forever) SELECT count(*) FROM forever) END
FROM share WHERE owner = 2;
--> 10 | NULL
--> 6 | NULL
WITH schedule AS (
  SELECT parts, steps FROM share, LATERAL (
    WITH RECURSIVE rest(r) AS (SELECT total UNION ALL SELECT r - parts FROM rest WHERE r > 0)
    SELECT count(*) AS steps FROM rest) x)
SELECT steps FROM schedule WHERE parts > 0;
--> 4
--> 3
CREATE VIEW payoff AS
SELECT parts, steps FROM share, LATERAL (
  WITH RECURSIVE rest(r) AS (SELECT total UNION ALL SELECT DISTINCT r - parts FROM rest WHERE r > 0)
  SELECT count(*) AS steps FROM rest) x
ORDER BY total;
CREATE VIEW doubled AS SELECT parts, 2 * steps AS steps FROM payoff;
SELECT string_agg(steps::text, ' ') FROM doubled WHERE parts > 0;
--> 6 8
SELECT n, (SELECT steps FROM payoff WHERE parts = n + 2) FROM size;
--> 2 | 4
--> 3 | 3
--> 8 | NULL
SELECT n, steps FROM payoff JOIN size ON n + 2 = parts;
--> 3 | 3
--> 2 | 4

-- A column that nothing reads is not computed.
SELECT count(*) FROM (SELECT total / parts FROM share) x;
--> 4
SELECT owner FROM (SELECT owner, (SELECT max(n / parts) FROM size) FROM share) x WHERE owner = 1;
--> 1
--> 1
SELECT count(x.owner) FROM size LEFT JOIN (SELECT owner, total / parts FROM share) x ON true;
--> 12

-- A condition guards the inside of DISTINCT, set operations, groups and partitions.
SELECT part FROM (SELECT DISTINCT parts, total / parts AS part FROM share) x WHERE parts <> 0;
--> 2
--> 3
SELECT n FROM (SELECT note, note::int AS n FROM share UNION ALL SELECT '', n FROM size) x WHERE note <> 'none';
--> 3
--> 2
--> 2
--> 3
--> 8
SELECT n FROM (SELECT 1 AS side, total / parts AS n FROM share UNION SELECT 2, n FROM size) x WHERE side > 1;
--> 2
--> 3
--> 8
SELECT parts, sum(total / parts) FROM share GROUP BY parts HAVING parts <> 0 AND count(*) = 1;
--> 4 | 3
--> 5 | 2
SELECT parts + 1, sum(total / parts) FROM share GROUP BY parts + 1 HAVING parts + 1 > 5;
--> 6 | 2
CREATE VIEW by_owner AS SELECT owner, sum(total / parts) AS part FROM share GROUP BY owner;
SELECT part FROM by_owner WHERE owner IN (2, 3);
--> 2
SELECT n, (SELECT part FROM by_owner WHERE owner = n) FROM size;
--> 2 | 2
--> 3 | NULL
--> 8 | NULL
SELECT n, part FROM size LEFT JOIN by_owner ON owner <= n WHERE owner <> 1 AND n < 8;
--> 2 | 2
--> 3 | 2
SELECT n, part FROM size, LATERAL (
  SELECT parts, max(n * total / parts) AS part FROM share GROUP BY parts) x WHERE parts > 4;
--> 2 | 4
--> 3 | 6
--> 8 | 16
SELECT part FROM (SELECT owner, sum(total / parts) OVER (PARTITION BY owner) AS part FROM share) x WHERE owner > 1;
--> 2
--> 2
SELECT part FROM (SELECT owner, max(total / parts + 0 * random()) AS part FROM share GROUP BY owner) x WHERE owner > 1;
--> 2

-- The error stands where the excluded rows would still change the answer.
SELECT part FROM by_owner WHERE owner <> 2;
--! DIVISION_BY_ZERO division by zero
SELECT n, part FROM size LEFT JOIN by_owner ON owner = n - 1 WHERE coalesce(owner, 0) <> 1;
--! DIVISION_BY_ZERO division by zero
SELECT part FROM (SELECT * FROM by_owner ORDER BY owner LIMIT 1) x WHERE owner <> 1;
--! DIVISION_BY_ZERO division by zero
SELECT part FROM (SELECT owner, sum(total / parts) OVER (PARTITION BY total > 0) AS part FROM share) x WHERE owner > 1;
--! DIVISION_BY_ZERO division by zero
-- Two readers of a CTE must see the same draws, so they cannot each compute their part.
WITH noisy AS (SELECT owner, sum(total / parts + random()) AS part FROM share GROUP BY owner)
SELECT a.part = b.part FROM noisy a, noisy b WHERE a.owner > 1 AND b.owner > 1;
--! DIVISION_BY_ZERO division by zero
