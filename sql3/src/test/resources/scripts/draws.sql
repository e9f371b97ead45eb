-- A volatile call is drawn once for each row of its own query. Each answer is certain, or fails by
-- a chance below 1e-12.
CREATE TABLE item AS SELECT g AS id, g % 2 AS side, 7 AS same FROM generate_series(1, 400) g;
CREATE TABLE trio AS SELECT g AS k FROM generate_series(1, 3) g;
CREATE TABLE twin AS SELECT 1 AS one FROM generate_series(1, 400) g;

-- An operand is evaluated once.
SELECT count(CASE (random() < 0.5) WHEN true THEN 'heads' WHEN false THEN 'tails' END) FROM item;
--> 400
SELECT count(coalesce(nullif(random() < 0.5, true), false)) FROM item;
--> 400
SELECT count(*) FROM item WHERE floor(random() * 4)::int IN (0, 1, 2, 3);
--> 400
SELECT count(*) FROM item WHERE floor(random() * 2)::int NOT IN (0, 1);
--> 0
SELECT count(*) FROM item WHERE random() BETWEEN 0.6 AND 0.4;
--> 0
SELECT count(*) FROM item WHERE 0.5 BETWEEN SYMMETRIC random() AND 0.5;
--> 400
SELECT count(*) FROM item WHERE abs(random() - 0.5) >= 0;
--> 400
SELECT count(*) FROM item WHERE (floor(random() * 2), 0) < (1, 1);
--> 400
SELECT count(*) FROM item WHERE (floor(random() * 2), same) IN ((0, 7), (1, 7));
--> 400
SELECT count(*) FROM item WHERE 1 + floor(random() * 3)::int IN (SELECT k FROM trio);
--> 400
SELECT count(*) FROM item WHERE (1, 2) = (SELECT k, k FROM trio WHERE id > 0 ORDER BY random() LIMIT 1);
--> 0
SELECT count(*) FROM item WHERE (id, side) = (SELECT id, side FROM item ORDER BY random() LIMIT 1);
--> 1

-- Two calls are two draws.
SELECT count(*) FROM item WHERE random() = random();
--> 0
SELECT sum(random()) = sum(random()), min(random()) = -max(-random()) FROM item;
--> false | false
SELECT count(*) FROM (SELECT max(random()) OVER () AS a, max(random()) OVER () AS b FROM item) x WHERE a = b;
--> 0
SELECT count(*) FROM (SELECT (SELECT random()) AS a, (SELECT random()) AS b) x WHERE a = b;
--> 0

-- Equal rows draw apart.
SELECT count(*) FROM (SELECT DISTINCT random() FROM twin) x;
--> 400
SELECT count(*) FROM (SELECT DISTINCT one FROM twin WHERE random() < 0.1) x;
--> 1
SELECT count(*) FROM (SELECT one FROM twin, trio WHERE random() < 0.05 UNION SELECT 2) x;
--> 2
SELECT max(one), EXISTS (SELECT 1 FROM twin WHERE random() < 0.1) FROM twin WHERE random() < 0.1;
--> 1 | true
SELECT count(DISTINCT r) FROM (SELECT random() AS r FROM (SELECT DISTINCT id, side FROM item) d) x;
--> 400

-- A join does not draw again for its other side.
SELECT count(DISTINCT r) FROM (SELECT random() AS r FROM trio) x, item;
--> 3
SELECT count(DISTINCT r) FROM item, (SELECT random() AS r FROM trio) x;
--> 3
SELECT count(DISTINCT r) FROM item LEFT JOIN (SELECT k, random() AS r FROM trio) x ON k = side + 1;
--> 2
SELECT count(DISTINCT r) FROM (SELECT k, random() AS r FROM trio) x RIGHT JOIN item ON k = side + 1;
--> 2
SELECT count(*) % 400 FROM (SELECT k FROM trio WHERE random() < 0.5) x, item;
--> 0
SELECT count(DISTINCT r) FROM item, (VALUES (random()), (random())) v (r);
--> 2
SELECT count(*) FROM (SELECT 1 + floor(random() * 400)::int AS id FROM twin) pick JOIN item USING (id);
--> 400
SELECT count(DISTINCT r) FROM (SELECT r, generate_series(1, 5) FROM (SELECT random() AS r FROM trio) x) y;
--> 3
SELECT count(*) FROM (SELECT id FROM item WHERE random() < 0.5 AND EXISTS (SELECT 1 FROM twin)
  GROUP BY id HAVING count(*) = 1) x HAVING count(*) = 400;

-- Both halves of a full join see the same rows, and test each pair once.
SELECT count(*) FROM (SELECT id FROM item WHERE random() < 0.5) x FULL JOIN item USING (id);
--> 400
SELECT count(*) FROM item FULL JOIN (SELECT id FROM item WHERE random() < 0.5) x USING (id);
--> 400
SELECT count(a.id), count(b.id) FROM item a FULL JOIN item b ON a.id = b.id AND random() < 0.5;
--> 400 | 400

-- A subquery that reads no outer row runs once.
SELECT count(DISTINCT (SELECT random())) FROM item;
--> 1
SELECT count(DISTINCT ARRAY(SELECT random() FROM trio)) FROM item;
--> 1
SELECT count(*) FROM item WHERE side IN (SELECT floor(random() * 2));
--> 200
SELECT count(*) FROM item WHERE side NOT IN (SELECT floor(random() * 2));
--> 200
SELECT count(*) % 400 FROM item WHERE 1 NOT IN (SELECT nullif(floor(random() * 3), 2));
--> 0
SELECT count(*) % 400 FROM item WHERE EXISTS (SELECT 1 FROM trio WHERE random() < 0.2);
--> 0
SELECT count(*) FROM (SELECT side FROM item EXCEPT SELECT floor(random() * 2)::int) x;
--> 1
SELECT count(*) FROM (SELECT id % 2 FROM item INTERSECT SELECT floor(random() * 2)::int) x;
--> 1

-- One that does runs for each outer row, equal or not.
SELECT count(DISTINCT (SELECT random() + one)) FROM twin;
--> 400
SELECT count(DISTINCT (SELECT sum(random()) FROM trio WHERE k > one)) FROM twin;
--> 400
SELECT count(DISTINCT (SELECT sum(random()) FROM trio WHERE k > one)) FROM twin WHERE one = 1;
--> 400
SELECT count(DISTINCT (SELECT k FROM trio WHERE k >= c ORDER BY random() LIMIT 1)) FROM (SELECT 1 AS c FROM item) x;
--> 3
SELECT count(DISTINCT ARRAY(SELECT random() FROM trio WHERE k > one)) FROM twin;
--> 400
SELECT count(*) BETWEEN 1 AND 399 FROM twin WHERE EXISTS (SELECT 1 FROM trio WHERE k = one AND random() < 0.5);
--> true
SELECT count(*) BETWEEN 1 AND 399 FROM twin WHERE 1 NOT IN (SELECT k FROM trio WHERE k = one AND random() < 0.5);
--> true
SELECT count(DISTINCT r) FROM twin, LATERAL (SELECT random() + one AS r) x;
--> 400
SELECT count(DISTINCT r) FROM twin LEFT JOIN LATERAL (SELECT random() AS r FROM trio WHERE k > one LIMIT 1) x ON true;
--> 400
SELECT count(DISTINCT r) FROM twin, LATERAL (SELECT random() + one AS r UNION ALL SELECT random()) x;
--> 800
SELECT count(DISTINCT r) FROM twin, LATERAL (SELECT max(random()) OVER () AS r FROM trio WHERE k > one) x;
--> 400
SELECT count(DISTINCT r) FROM twin,
  LATERAL (SELECT sum(random()) AS r FROM trio WHERE k > one GROUP BY GROUPING SETS ((), ())) x;
--> 400
SELECT count(DISTINCT r) FROM (SELECT r FROM trio, LATERAL (SELECT random() + k AS r) x) y, item;
--> 3

-- The innermost row that it reads decides.
SELECT max((SELECT count(DISTINCT (SELECT random() + t.k) + side * 0) FROM item)) FROM trio t;
--> 1
SELECT max((SELECT count(DISTINCT r) FROM item, (SELECT random() + t.k AS r) x)) FROM trio t;
--> 1
SELECT count(DISTINCT (SELECT max((SELECT random() + u.k LIMIT 1)) FROM trio u WHERE u.k > one)) FROM twin;
--> 400

-- A correlated subquery finds the value that its outer row has drawn.
SELECT count(*) FROM (SELECT random() AS r FROM twin) x WHERE r = (SELECT r UNION SELECT r);
--> 400
SELECT count(*) FROM twin, LATERAL (SELECT random() + one AS r) x, LATERAL (SELECT r AS s LIMIT 1) y WHERE r = s;
--> 400
SELECT count(*) FILTER (WHERE found IS NULL)
FROM (SELECT (SELECT id FROM trio ORDER BY k LIMIT 1) AS found FROM item WHERE random() < 0.5) x;
--> 0
SELECT count(CASE WHEN random() < 0.5 THEN (SELECT id FROM trio LIMIT 1) ELSE 0 END) FROM item;
--> 400
SELECT min((SELECT count(*) FROM (SELECT random() + one AS r FROM trio) x WHERE r = (SELECT r LIMIT 1))) FROM twin;
--> 3

-- All readers of a CTE see one draw, and each reader of a view its own.
WITH c AS (SELECT k, random() AS r FROM trio) SELECT count(*) FROM c a JOIN c b USING (r);
--> 3
WITH c AS (SELECT k, random() AS r FROM trio) SELECT count(DISTINCT (SELECT r FROM c WHERE k = side + 1)) FROM item;
--> 2
SELECT count(*), count(DISTINCT r) FROM twin,
  LATERAL (WITH c AS (SELECT random() + one AS r) SELECT a.r FROM c a, c b WHERE a.r = b.r) x;
--> 400 | 400
SELECT count(*) FROM twin WHERE (WITH c AS (SELECT random() + one AS r) SELECT (SELECT r FROM c) = (SELECT r FROM c));
--> 400
CREATE VIEW dice AS SELECT k, random() AS r FROM trio;
CREATE VIEW more_dice AS SELECT r FROM dice;
SELECT count(DISTINCT r) FROM item, dice;
--> 3
SELECT count(*) FROM dice a JOIN dice b USING (r);
--> 0
SELECT count(DISTINCT r) FROM (SELECT r FROM more_dice UNION ALL SELECT r FROM more_dice) x;
--> 6

-- Grouping sets and windows read each row once.
SELECT count(DISTINCT r) FROM (SELECT r FROM (SELECT random() AS r FROM trio) x GROUP BY CUBE (r, r)) y;
--> 3
SELECT count(*) FROM (SELECT DISTINCT ON (coin) random() < 0.5 AS coin FROM item) x, generate_series(1, 1);
--> 2
SELECT count(*) = count(DISTINCT face) FROM (SELECT DISTINCT ON (face) floor(random() * 50) AS face FROM item) x;
--> true
SELECT count(*) FROM (SELECT floor(random() * 2) AS coin, count(*) FROM item GROUP BY coin) x;
--> 2
SELECT min(n) FROM (SELECT count(*) OVER (ORDER BY random() RANGE BETWEEN 0 PRECEDING AND 0 FOLLOWING) AS n FROM item) x;
--> 1

-- Each row of a step draws for itself.
WITH RECURSIVE hop(step, k) AS (
  SELECT 0, one FROM twin
  UNION ALL
  SELECT step + 1, (SELECT t.k FROM trio t WHERE t.k >= hop.k ORDER BY random() LIMIT 1) FROM hop WHERE step < 1)
SELECT count(DISTINCT k), count(*) FROM hop WHERE step = 1;
--> 3 | 400
WITH RECURSIVE hop(step, r) AS (
  SELECT 0, 0::float8 FROM trio UNION ALL SELECT step + 1, random() FROM hop WHERE step < 4)
SELECT count(DISTINCT r) FROM hop;
--> 13
WITH RECURSIVE hop(step, r) AS (
  SELECT 0, 0::float8 FROM twin
  UNION ALL
  SELECT step + 1, x.r FROM (SELECT random() AS r) x, hop WHERE step < 1)
SELECT count(DISTINCT r) FROM hop;
--> 2

-- So do writes.
CREATE TABLE tagged AS SELECT id, 0::float8 AS r FROM item;
UPDATE tagged SET r = x.r FROM (SELECT k, random() AS r FROM trio) x WHERE k = id % 3 + 1;
SELECT count(DISTINCT r) FROM tagged;
--> 3
UPDATE tagged SET r = (SELECT random());
SELECT count(DISTINCT r) FROM tagged;
--> 1
UPDATE tagged SET r = (SELECT random() WHERE r >= 0);
SELECT count(DISTINCT r) FROM tagged;
--> 400
DELETE FROM tagged WHERE id IN (SELECT id FROM tagged ORDER BY random() LIMIT 10);
SELECT count(*) FROM tagged;
--> 390
