-- The types in set operations, aggregates and series.
CREATE TABLE t(id INT, a INT[], i INTERVAL, z TIMESTAMPTZ, u UUID, n NUMERIC(6, 2), s TEXT,
  b BYTEA, d DATE);
INSERT INTO t VALUES (1, '{1}', '1 day', '2024-01-01', gen_random_uuid(), 1.5, 'a', 'a',
  '2024-01-01'), (2, '{2}', '24 hours', '2024-01-02', gen_random_uuid(), 2, 'b', 'b', NULL), (3,
  NULL, '1 mon', NULL, NULL, NULL, NULL, NULL, NULL);
SELECT a FROM t UNION SELECT ARRAY[1.5] ORDER BY 1;
--> {1}
--> {1.5}
--> {2}
--> NULL
SELECT ARRAY[1] UNION ALL SELECT ARRAY[2::BIGINT];
--> {1}
--> {2}
SELECT a FROM t UNION SELECT '{5}' ORDER BY 1;
--> {1}
--> {2}
--> {5}
--> NULL
SELECT d FROM t UNION SELECT z FROM t ORDER BY 1;
--> 2024-01-01 00:00:00+00
--> 2024-01-02 00:00:00+00
--> NULL
SELECT sum(i), avg(i), sum(i) FILTER (WHERE id > 1) FROM t;
--> 1 mon 1 day 24:00:00 | 10 days 16:00:00 | 1 mon 24:00:00
SELECT sum(i) FROM t WHERE id > 9;
--> NULL
SELECT avg(z - TIMESTAMPTZ '2020-01-01') FROM t GROUP BY id HAVING sum(i) > '2 days';
--> NULL
SELECT count(DISTINCT u) FROM t;
--> 2
SELECT * FROM generate_series(TIMESTAMP '2024-01-31', TIMESTAMP '2024-04-01', INTERVAL '1 month');
--> 2024-01-31 00:00:00
--> 2024-02-29 00:00:00
--> 2024-03-29 00:00:00
SELECT * FROM generate_series(TIMESTAMPTZ '2024-01-01', TIMESTAMPTZ '2024-01-02', '12 hours');
--> 2024-01-01 00:00:00+00
--> 2024-01-01 12:00:00+00
--> 2024-01-02 00:00:00+00
SELECT d::DATE FROM generate_series(DATE '2024-01-01', DATE '2024-01-03', '1 day'::INTERVAL) d;
--> 2024-01-01
--> 2024-01-02
--> 2024-01-03
SELECT array_agg(n ORDER BY id), array_agg(ROW(id, s) ORDER BY id),
  array_agg(u IS NULL ORDER BY id), string_agg(n::TEXT, ',' ORDER BY id) FROM t;
--> {1.5,2,NULL} | {"(1,a)","(2,b)","(3,)"} | {f,f,t} | 1.50,2.00
SELECT x FROM t, unnest(a) x ORDER BY 1;
--> 1
--> 2
SELECT id, max(a) OVER (ORDER BY id), lag(z) OVER (ORDER BY id), lag(a, 1,
  '{}') OVER (ORDER BY id) FROM t ORDER BY 1;
--> 1 | {1} | NULL | {}
--> 2 | {2} | 2024-01-01 00:00:00+00 | {1}
--> 3 | {2} | 2024-01-02 00:00:00+00 | {2}

-- Writes and defaults.
UPDATE t SET a = a || 5, i = i * 2, z = z + '1 hour', b = b || '\x00' WHERE id = ANY(ARRAY[1, 2]);
SELECT id, a, i, z, b FROM t ORDER BY 1;
--> 1 | {1,5} | 2 days | 2024-01-01 01:00:00+00 | \x6100
--> 2 | {2,5} | 48:00:00 | 2024-01-02 01:00:00+00 | \x6200
--> 3 | NULL | 1 mon | NULL | NULL
CREATE TABLE c AS SELECT a, i, z, ARRAY[s] x, now()::DATE - d::DATE > 0 k FROM t;
SELECT * FROM c ORDER BY a;
--> {1,5} | 2 days | 2024-01-01 01:00:00+00 | {a} | true
--> {2,5} | 48:00:00 | 2024-01-02 01:00:00+00 | {b} | NULL
--> NULL | 1 mon | NULL | {NULL} | NULL
CREATE VIEW v AS SELECT a[1] f, z AT TIME ZONE 'Asia/Tokyo' l FROM t;
SELECT * FROM v ORDER BY 1;
--> 1 | 2024-01-01 10:00:00
--> 2 | 2024-01-02 10:00:00
--> NULL | NULL
CREATE TABLE k(u UUID PRIMARY KEY DEFAULT gen_random_uuid(), AT TIMESTAMPTZ DEFAULT now(),
  tags TEXT[] DEFAULT '{}', x INT);
INSERT INTO k(x) VALUES (1), (2);
INSERT INTO k(x) SELECT id FROM t;
SELECT count(DISTINCT u), count(DISTINCT AT), min(tags) FROM k;
--> 5 | 2 | {}
INSERT INTO k(tags) VALUES (ARRAY[]::TEXT[]), (ARRAY[1]);
INSERT INTO k(u) VALUES (1);
--! TYPE_MISMATCH 1 cannot be stored as UUID

-- Functions in each clause.
SELECT id FROM t WHERE s ~ 'a' OR s LIKE 'b%' AND NOT s ILIKE 'c' ORDER BY 1;
--> 1
--> 2
SELECT CASE WHEN s ~ 'a' THEN 1 END, s NOT LIKE 'a' IS TRUE FROM t ORDER BY id;
--> 1 | false
--> NULL | true
--> NULL | false
SELECT upper(s) k, count(*) FROM t GROUP BY upper(s) HAVING upper(s) > 'A' ORDER BY k;
--> B | 1
SELECT DISTINCT lower(s) FROM t ORDER BY lower(s);
--> a
--> b
--> NULL
SELECT z + INTERVAL '1 day' FROM t GROUP BY z + INTERVAL '1 day' ORDER BY z + INTERVAL '1 day';
--> 2024-01-02 01:00:00+00
--> 2024-01-03 01:00:00+00
--> NULL
SELECT z > '2024-01-01 05:00' FROM t GROUP BY z > '2024-01-01 05:00' ORDER BY 1;
--> false
--> true
--> NULL
SELECT id FROM t WHERE (id, s) IN (SELECT id, s FROM t) ORDER BY 1;
--> 1
--> 2
SELECT id FROM t WHERE (id, s) > (1, 'a') ORDER BY 1;
--> 2
--> 3
SELECT id FROM t WHERE (id, z) = (1, '2024-01-01 01:00');
--> 1
SELECT id FROM t WHERE u IS NOT DISTINCT FROM NULL;
--> 3
SELECT id FROM t WHERE z - d > INTERVAL '1 minute';
--> 1
SELECT id FROM t WHERE id = ANY(SELECT id FROM t WHERE id > 2);
--> 3
SELECT CASE z WHEN '2024-01-01 01:00' THEN 1 END, nullif(i, '2 days') FROM t ORDER BY id;
--> 1 | NULL
--> NULL | NULL
--> NULL | 1 mon
SELECT x.id FROM t x JOIN t y ON x.z::DATE = y.d AND x.z >= y.d;
--> 1
SELECT x.id FROM t x JOIN t y ON x.i = y.i ORDER BY 1;
--> 1
--> 1
--> 2
--> 2
--> 3
SELECT left(s, 1), right(s, 1), year FROM (SELECT s, extract(year FROM z) AS year
  FROM t) q ORDER BY 1;
--> a | a | 2024
--> b | b | 2024
--> NULL | NULL | NULL
SELECT ROW(id, s) IS NULL FROM t ORDER BY id;
--> false
--> false
--> false
