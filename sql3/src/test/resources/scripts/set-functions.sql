SELECT * FROM generate_series(1, 3);
--> 1
--> 2
--> 3
SELECT n, i FROM generate_series(10, 1, -4) WITH ORDINALITY AS g (n, i);
--> 10 | 1
--> 6 | 2
--> 2 | 3
SELECT sum(g) FROM generate_series(0, 1, 0.25) g;
--> 2.5
SELECT count(*) FROM generate_series(9223372036854775806, 9223372036854775807);
--> 2

-- A function sees the tables to its left, with LATERAL or without.
SELECT a, b FROM generate_series(1, 3) a, generate_series(2, a) b;
--> 2 | 2
--> 3 | 2
--> 3 | 3
SELECT a, b FROM (VALUES (2), (NULL)) v (a) LEFT JOIN LATERAL generate_series(2, a) b ON TRUE;
--> 2 | 2
--> NULL | NULL

-- In a select list they run side by side.
SELECT generate_series(1, 3) * 2, generate_series(7, 8);
--> 2 | 7
--> 4 | 8
--> 6 | NULL
SELECT (SELECT generate_series(1, 2));
--! CARDINALITY row

SELECT * FROM generate_series(1, 3, 0);
--! INVALID_ARGUMENT step
SELECT * FROM generate_series(1, 3) g (a, b);
--! SYNTAX names 2 columns
SELECT * FROM lower('A');
--! NOT_SUPPORTED lower in FROM
SELECT 1 WHERE generate_series(1, 2) = 1;
--! NOT_SUPPORTED generate_series

SELECT EXISTS (SELECT generate_series(1, 0)), 2 IN (SELECT generate_series(1, 3));
--> false | true
SELECT count(*) FROM generate_series(1, 50000) a JOIN generate_series(1, 50000) b ON a + 1 = b * 2;
--> 25000

SELECT d::date FROM generate_series(DATE '2024-02-28', '2024-03-02', INTERVAL '2 days') d;
--> 2024-02-28
--> 2024-03-01
SELECT count(*) FROM generate_series(TIMESTAMP '2024-01-02 00:00', TIMESTAMP '2024-01-01 00:00', '-6 hours');
--> 5
SELECT * FROM generate_series(DATE '2024-01-01', DATE '2024-01-03');
--! TYPE_MISMATCH an interval

SELECT * FROM unnest(ARRAY['a', NULL, 'a']) WITH ORDINALITY;
--> a | 1
--> NULL | 2
--> a | 3
SELECT n, word FROM unnest(ARRAY[1, 2], ARRAY['one']) AS u (n, word);
--> 1 | one
--> 2 | NULL
CREATE TABLE basket (id INTEGER, items INTEGER[]);
INSERT INTO basket VALUES (1, ARRAY[7, 8]), (2, '{}'), (3, NULL);
SELECT id, item FROM basket LEFT JOIN unnest(items) item ON item > 7;
--> 1 | 8
--> 2 | NULL
--> 3 | NULL
SELECT id, unnest(items) + 1 FROM basket;
--> 1 | 8
--> 1 | 9
SELECT (pair).f2 FROM unnest(ARRAY[ROW(1, 'x')]) pair;
--> x
SELECT * FROM unnest(1);
--! TYPE_MISMATCH takes an array

SELECT id, ARRAY(SELECT i FROM unnest(items) i ORDER BY -i) FROM basket;
--> 1 | {8,7}
--> 2 | {}
--> 3 | {}
SELECT ARRAY(SELECT id FROM basket ORDER BY id DESC LIMIT 2) || 0;
--> {3,2,0}

-- The first argument of a function in FROM can be a call.
SELECT * FROM unnest(string_to_array('a,b', ','));
--> a
--> b
SELECT d::date FROM generate_series(date_trunc('month', DATE '2024-02-03'), DATE '2024-02-02', '1 day') d;
--> 2024-02-01
--> 2024-02-02
SELECT * FROM unnest(ARRAY[1], ARRAY[2]) WITH ORDINALITY;
--> 1 | 2 | 1
SELECT * FROM generate_series('2024-01-01', '2024-01-01 23:00', INTERVAL '1 day');
--> 2024-01-01 00:00:00+00
