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
--! NOT_SUPPORTED GENERATE_SERIES

SELECT EXISTS (SELECT generate_series(1, 0)), 2 IN (SELECT generate_series(1, 3));
--> false | true
SELECT count(*) FROM generate_series(1, 50000) a JOIN generate_series(1, 50000) b ON a + 1 = b * 2;
--> 25000
