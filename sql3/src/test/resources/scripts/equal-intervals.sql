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

-- A recursion takes no equal interval for a new one, and its step sees only the first.
WITH RECURSIVE r(i) AS (SELECT INTERVAL '1 day' UNION SELECT i + INTERVAL '1 day -24 hours' FROM r)
SELECT i FROM r;
--> 1 day
WITH RECURSIVE r(n, i) AS (
  SELECT 0, INTERVAL '30 days'
  UNION SELECT n + s, justify_days(i) FROM r, generate_series(0, 1) g(s)
  WHERE n = 0 AND (s = 0 OR extract(month FROM i) = 1))
SELECT n, i FROM r;
--> 0 | 30 days

-- Rules join, negate and count them as SQL does.
CREATE TABLE term(name TEXT, i INTERVAL);
INSERT INTO term VALUES ('daily', '24 hours'), ('monthly', '720 hours'), ('never', NULL);
CREATE PROGRAM terms AS $$
  named(Id, Name) :- t(Id, I), term(Name, I).
  compared(Id) :- t(Id, I), term(_, J), I = J.
  spelled(Id) :- t(Id, "1 day").
  unnamed(Id) :- t(Id, I), not term(_, I).
  counted(N) :- N = #count{I : t(Id, I), Id < 5}.
  used(I) :- t(Id, I), Id < 4.
  passed(Id, I) :- t(Id, I), Id < 3.
$$;
SELECT * FROM named;
--> 1 | daily
--> 2 | daily
--> 3 | daily
SELECT (SELECT count(*) FROM compared), (SELECT count(*) FROM spelled), (SELECT count(*) FROM used);
--> 3 | 3 | 1
SELECT * FROM unnamed;
--> 4
--> 5
SELECT * FROM counted;
--> 2
SELECT * FROM passed;
--> 1 | 1 day
--> 2 | 24:00:00
CREATE PROGRAM choice AS $$
  taken(I) v dropped(I) :- t(1, I).
  :- term(_, I), t(_, I), not taken(I).
$$;
SELECT * FROM taken;
--> 1 day

-- A LIMIT ends an endless UNION of intervals, and a correlated one has its own first rows.
WITH RECURSIVE r(i) AS (SELECT INTERVAL '1 day' UNION SELECT i * 1 + INTERVAL '1 hour' FROM r)
SELECT count(*) FROM (SELECT i FROM r LIMIT 30);
--> 30
SELECT id, (WITH RECURSIVE r(i) AS (SELECT t.i UNION SELECT justify_hours(i) FROM r)
  SELECT string_agg(i::TEXT, ',') FROM r)
FROM t WHERE id < 3;
--> 1 | 1 day
--> 2 | 24:00:00
