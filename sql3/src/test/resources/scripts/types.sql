-- Each type as a column: stored, ordered, compared and mixed with others.
CREATE TABLE t(id INT, a INT[], s TEXT[], m INT[][], u UUID, b BYTEA, z TIMESTAMPTZ, i INTERVAL,
  d DATE, ts TIMESTAMP, n NUMERIC(6, 2)[], v VARCHAR(5));
INSERT INTO t VALUES (1, ARRAY[1, 2, 3], '{a,"b c",NULL}', '{{1,2},{3,4}}',
  'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11', '\x00ff', '2024-03-10 12:00:00+02', '1 day 2 hours',
  '2024-01-31', '2024-01-31 10:11:12.5', ARRAY[1.5, 2], 'x'), (2, '{}', ARRAY['x'], NULL, NULL,
  'abc', TIMESTAMPTZ '2020-01-01', INTERVAL '3' month, NULL, NULL, NULL, NULL);
INSERT INTO t(id) VALUES (3);
SELECT * FROM t ORDER BY id;
--> 1 | {1,2,3} | {a,"b c",NULL} | {{1,2},{3,4}} | a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11 | \x00ff | 2024-03-10 10:00:00+00 | 1 day 02:00:00 | 2024-01-31 | 2024-01-31 10:11:12.5 | {1.5,2} | x
--> 2 | {} | {x} | NULL | NULL | \x616263 | 2020-01-01 00:00:00+00 | 3 mons | NULL | NULL | NULL | NULL
--> 3 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT id FROM t ORDER BY a DESC;
--> 3
--> 1
--> 2
SELECT id FROM t ORDER BY u, b;
--> 1
--> 2
--> 3
SELECT id FROM t ORDER BY i;
--> 1
--> 2
--> 3
SELECT id FROM t ORDER BY z;
--> 2
--> 1
--> 3
SELECT a || id, id || a, a || a, s || v, a[1], a[2:], a[:1], a[5], m[2][1], cardinality(m),
  array_length(m, 2), a[1]::TEXT, -a[1] FROM t ORDER BY id;
--> {1,2,3,1} | {1,1,2,3} | {1,2,3,1,2,3} | {a,"b c",NULL,x} | 1 | {2,3} | {1} | NULL | 3 | 4 | 2 | 1 | -1
--> {2} | {2} | {} | {x,NULL} | NULL | {} | {} | NULL | NULL | NULL | NULL | NULL | NULL
--> {3} | {3} | NULL | {NULL} | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT id = ANY(a), id <> ALL(a), 2 > ANY(a), 'x' = ANY(s), id = ANY('{1,3}') FROM t ORDER BY id;
--> true | false | true | NULL | true
--> false | true | false | true | false
--> NULL | NULL | NULL | NULL | true
SELECT id FROM t WHERE a = '{1,2,3}';
--> 1
SELECT id FROM t WHERE a = ARRAY[1, 2, 3];
--> 1
SELECT id FROM t WHERE a @> ARRAY[2] AND a && '{3,4}' AND a <@ ARRAY[1, 2, 3, 4];
--> 1
SELECT id FROM t WHERE u = 'A0EEBC99-9C0B-4EF8-BB6D-6BB9BD380A11';
--> 1
SELECT id FROM t WHERE u IN ('A0EEBC99-9C0B-4EF8-BB6D-6BB9BD380A11',
  'A0EEBC99-9C0B-4EF8-BB6D-6BB9BD380A12');
--> 1
SELECT id FROM t WHERE b = 'abc';
--> 2
SELECT id FROM t WHERE z > '2024-01-01';
--> 1
SELECT id FROM t WHERE z BETWEEN d AND now();
--> 1
SELECT id FROM t WHERE i = '26 hours';
--> 1
SELECT id FROM t WHERE z > ts;
--> 1
SELECT id FROM t WHERE i > INTERVAL '1' day ORDER BY 1;
--> 1
--> 2
SELECT min(a), max(z), min(i), count(DISTINCT u) FROM t;
--> {} | 2024-03-10 10:00:00+00 | 1 day 02:00:00 | 1
SELECT sum(i), avg(i) FROM t;
--> 3 mons 1 day 02:00:00 | 1 mon 15 days 13:00:00
SELECT a, count(*) FROM t GROUP BY a ORDER BY a;
--> {} | 1
--> {1,2,3} | 1
--> NULL | 1
SELECT d + 1, count(*) FROM t GROUP BY d + 1 ORDER BY 1;
--> 2024-02-01 | 1
--> NULL | 2
SELECT upper(v), a[1] FROM t GROUP BY upper(v), a[1] ORDER BY upper(v), a[1];
--> X | 1
--> NULL | NULL
SELECT date_trunc('month', z), count(*) FROM t GROUP BY 1 ORDER BY 1;
--> 2020-01-01 00:00:00+00 | 1
--> 2024-03-01 00:00:00+00 | 1
--> NULL | 1
SELECT coalesce(a, '{9}'), coalesce(u, 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a12'), coalesce(z, ts),
  coalesce(i, '1 hour'), coalesce(b, '\x01'), coalesce(z, '2000-01-01 00:00+01') FROM t ORDER BY id;
--> {1,2,3} | a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11 | 2024-03-10 10:00:00+00 | 1 day 02:00:00 | \x00ff | 2024-03-10 10:00:00+00
--> {} | a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a12 | 2020-01-01 00:00:00+00 | 3 mons | \x616263 | 2020-01-01 00:00:00+00
--> {9} | a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a12 | NULL | 01:00:00 | \x01 | 1999-12-31 23:00:00+00
SELECT CASE WHEN id = 1 THEN a ELSE ARRAY[1.5] END, CASE WHEN id = 1 THEN d ELSE ts END,
  nullif(a, '{}') FROM t ORDER BY id;
--> {1,2,3} | 2024-01-31 00:00:00 | {1,2,3}
--> {1.5} | NULL | NULL
--> {1.5} | NULL | NULL
SELECT a FROM t UNION SELECT ARRAY[1.5] ORDER BY 1;
--> {}
--> {1,2,3}
--> {1.5}
--> NULL
SELECT z FROM t UNION ALL SELECT d FROM t ORDER BY 1;
--> 2020-01-01 00:00:00+00
--> 2024-01-31 00:00:00+00
--> 2024-03-10 10:00:00+00
--> NULL
--> NULL
--> NULL
SELECT u FROM t UNION SELECT 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11' ORDER BY 1;
--> a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11
--> NULL
SELECT i FROM t UNION SELECT NULL ORDER BY 1;
--> 1 day 02:00:00
--> 3 mons
--> NULL
SELECT x.id FROM t x JOIN t y ON x.a = y.a ORDER BY 1;
--> 1
--> 2
SELECT id FROM t WHERE a IN (SELECT a FROM t) ORDER BY 1;
--> 1
--> 2
SELECT id, (SELECT a[t.id] FROM t x WHERE x.id = 1) FROM t ORDER BY 1;
--> 1 | 1
--> 2 | 2
--> 3 | 3
SELECT id FROM t WHERE z IN (SELECT ts FROM t);

-- Paths and dates in recursion.
WITH RECURSIVE p(n, path, c) AS (SELECT 1, ARRAY[ROW(1, 'a'::TEXT)], FALSE UNION ALL
  SELECT n % 3 + 1, path || ROW(n % 3 + 1, 'a'::TEXT), ROW(n % 3 + 1, 'a'::TEXT) = ANY(path) FROM p
  WHERE NOT c) SELECT * FROM p ORDER BY path;
--> 1 | {"(1,a)"} | false
--> 2 | {"(1,a)","(2,a)"} | false
--> 3 | {"(1,a)","(2,a)","(3,a)"} | false
--> 1 | {"(1,a)","(2,a)","(3,a)","(1,a)"} | true
WITH RECURSIVE p(n, path) AS (SELECT 1, ARRAY[1] UNION ALL SELECT n + 1, path || (n + 1) FROM p
  WHERE n < 4 AND NOT n + 1 = ANY(path)) SELECT * FROM p ORDER BY path DESC;
--> 4 | {1,2,3,4}
--> 3 | {1,2,3}
--> 2 | {1,2}
--> 1 | {1}
WITH RECURSIVE p(d) AS (SELECT TIMESTAMP '2024-01-31' UNION ALL SELECT d + INTERVAL '1 month'
  FROM p WHERE d < '2024-04-01') SELECT * FROM p ORDER BY 1;
--> 2024-01-31 00:00:00
--> 2024-02-29 00:00:00
--> 2024-03-29 00:00:00
--> 2024-04-29 00:00:00
WITH RECURSIVE p(d) AS (SELECT DATE '2024-01-31' UNION ALL SELECT (d + INTERVAL '1 month')::DATE
  FROM p WHERE d < '2024-04-01') SELECT * FROM p ORDER BY 1;
--> 2024-01-31
--> 2024-02-29
--> 2024-03-29
--> 2024-04-29
SELECT path || v FROM (VALUES ('a'), ('bb')) x(v), (SELECT ARRAY['z'] AS path) y ORDER BY 1;
--> {z,a}
--> {z,bb}
VALUES (ARRAY[1]), (ARRAY[2, 3]), (NULL);
--> {1}
--> {2,3}
--> NULL
VALUES (INTERVAL '1 day'), (INTERVAL '2' hour);
--> 1 day
--> 02:00:00

-- Where PostgreSQL differs, or has no such syntax.
SELECT id FROM t WHERE u = 1;
--! TYPE_MISMATCH UUID
CREATE PROGRAM late AS $$ late(I,A,U) :- t(id: I, a: A, u: U, z: Z), Z > "2024-03-10 09:00Z". $$;
SELECT i, a[2], u FROM late;
--> 1 | 2 | a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11
