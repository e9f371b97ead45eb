-- Intervals of one length are one value, however they are spelled.
CREATE TABLE t(id INT, i INTERVAL);
INSERT INTO t VALUES (1, '1 day'), (2, '24 hours'), (3, '1 day'), (4, '36 hours'), (5, NULL);
SELECT count(*), min(id) FROM t GROUP BY i;
--> 3 | 1
--> 1 | 4
--> 1 | 5
SELECT DISTINCT i FROM t WHERE id > 3;
--> 36:00:00
--> NULL
SELECT count(*) FROM (SELECT DISTINCT i FROM t);
--> 3
SELECT count(*) FROM (SELECT DISTINCT ARRAY[i], ROW(1, i) FROM t);
--> 3
SELECT count(*) FROM (SELECT DISTINCT i FROM t ORDER BY i LIMIT 4);
--> 3
SELECT count(DISTINCT i), cardinality(array_agg(DISTINCT i ORDER BY i)) FROM t;
--> 2 | 3
SELECT count(*) FROM t GROUP BY ROLLUP (i) HAVING count(*) > 1;
--> 3
--> 5
SELECT mode() WITHIN GROUP (ORDER BY i) = '1 day'
FROM (VALUES (INTERVAL '1 hour'), (INTERVAL '1 day'), (INTERVAL '24 hours')) v(i);
--> true
SELECT id FROM t ORDER BY i, id DESC;
--> 3
--> 2
--> 1
--> 4
--> 5
SELECT DISTINCT ON (i) id FROM t ORDER BY i, id DESC;
--> 3
--> 4
--> 5
SELECT id, count(*) OVER (PARTITION BY i), rank() OVER (ORDER BY i) FROM t;
--> 1 | 3 | 1
--> 2 | 3 | 1
--> 3 | 3 | 1
--> 4 | 1 | 4
--> 5 | 1 | 5

-- Set operations and joins.
SELECT count(*) FROM (SELECT i FROM t UNION SELECT INTERVAL '1 day 12 hours');
--> 3
SELECT i FROM t EXCEPT SELECT INTERVAL '1440 minutes';
--> 36:00:00
--> NULL
SELECT i FROM t INTERSECT SELECT INTERVAL '1 day 12 hours';
--> 36:00:00
SELECT count(*) FROM (SELECT i FROM t EXCEPT ALL SELECT i FROM t WHERE id < 3);
--> 3
SELECT count(*) FROM (SELECT i FROM t INTERSECT ALL SELECT INTERVAL '24 hours' FROM t);
--> 3
SELECT count(*) FROM t a JOIN t b USING (i);
--> 10
SELECT count(*) FROM t WHERE i IN (SELECT i FROM t WHERE id = 2);
--> 3
WITH c AS (SELECT DISTINCT i FROM t) SELECT count(*) FROM c;
--> 3
CREATE VIEW lengths AS SELECT i FROM t UNION SELECT i FROM t;
SELECT count(*) FROM lengths;
--> 3
WITH RECURSIVE r(i) AS (
  SELECT i FROM t WHERE id < 3 UNION SELECT i + INTERVAL '1 day' FROM r WHERE i < '3 days')
SELECT count(*) FROM r;
--> 3

-- A subquery runs for each spelling on its own.
SELECT id, (SELECT o.i::TEXT || n FROM generate_series(1, 3) g(n) ORDER BY n DESC LIMIT 1),
  (SELECT max(c) FROM (SELECT count(*) OVER () AS c FROM t WHERE t.i = o.i))
FROM t o WHERE id < 3;
--> 1 | 1 day3 | 3
--> 2 | 24:00:003 | 3

-- Arrays.
SELECT ARRAY[i] = '{1 day}', i = ANY('{1 day}'::INTERVAL[]), ARRAY[i] @> '{1 day}',
  array_position('{1 hour,1 day}'::INTERVAL[], i), array_remove('{1 day,2 days}'::INTERVAL[], i)
FROM t WHERE id = 2;
--> true | true | true | 2 | {"2 days"}

-- Keys.
CREATE TABLE k(i INTERVAL PRIMARY KEY, a INTERVAL[] UNIQUE);
INSERT INTO k VALUES ('1 mon', '{1 day}');
INSERT INTO k VALUES ('30 days', NULL);
--! UNIQUE_VIOLATION would hold (30 days) twice
INSERT INTO k VALUES ('31 days', '{24 hours}');
--! UNIQUE_VIOLATION UNIQUE (a)
