CREATE TABLE sale (id INTEGER NOT NULL, shop TEXT, amount INTEGER, day DATE);
INSERT INTO sale VALUES
  (1, 'north', 10, '2024-01-01'), (2, 'north', 20, '2024-01-02'), (3, 'north', 20, '2024-01-05'),
  (4, 'north', 45, '2024-01-06'), (5, 'south', 7, '2024-01-01'), (6, 'south', NULL, NULL);

-- Ranks tell peers apart or not.
SELECT id, row_number() OVER (w ORDER BY amount, id), rank() OVER r, dense_rank() OVER r, cume_dist() OVER r
FROM sale WINDOW w AS (PARTITION BY shop), r AS (w ORDER BY amount);
--> 1 | 1 | 1 | 1 | 0.25
--> 2 | 2 | 2 | 2 | 0.75
--> 3 | 3 | 2 | 2 | 0.75
--> 4 | 4 | 4 | 3 | 1
--> 5 | 1 | 1 | 1 | 0.5
--> 6 | 2 | 2 | 2 | 1
SELECT id, ntile(4) OVER w, percent_rank() OVER w, lag(amount) OVER w, lead(amount, 2, 0.5) OVER w
FROM sale WINDOW w AS (ORDER BY id);
--> 1 | 1 | 0 | NULL | 20
--> 2 | 1 | 0.2 | 10 | 45
--> 3 | 2 | 0.4 | 20 | 7
--> 4 | 2 | 0.6 | 20 | NULL
--> 5 | 3 | 0.8 | 45 | 0.5
--> 6 | 4 | 1 | 7 | 0.5
SELECT row_number() OVER (), rank() OVER (), count(*) OVER ();
--> 1 | 1 | 1
SELECT row_number() OVER () FROM sale WHERE id > 9;

-- The default frame ends with the last peer. Calls that differ only in their frame stay apart.
SELECT id, sum(amount) OVER w, sum(amount) OVER (w ROWS 1 PRECEDING), last_value(amount) OVER w, nth_value(amount, 4) OVER w
FROM sale WHERE shop = 'north' AND id <> 3 WINDOW w AS (ORDER BY amount / 40, id / 3, amount);
--> 1 | 10 | 10 | 10 | NULL
--> 2 | 30 | 30 | 20 | NULL
--> 4 | 75 | 65 | 45 | NULL
SELECT id,
  sum(amount) OVER (w RANGE BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING EXCLUDE GROUP),
  sum(amount) OVER (w RANGE UNBOUNDED PRECEDING EXCLUDE TIES),
  min(amount) OVER (w GROUPS BETWEEN 1 FOLLOWING AND 1 FOLLOWING),
  count(*) OVER (w RANGE BETWEEN 10 PRECEDING AND 2147483647 FOLLOWING EXCLUDE CURRENT ROW)
FROM sale WINDOW w AS (PARTITION BY shop ORDER BY amount);
--> 1 | 85 | 10 | 20 | 3
--> 2 | 55 | 30 | 45 | 3
--> 3 | 55 | 30 | 45 | 3
--> 4 | 50 | 95 | NULL | 0
--> 5 | NULL | 7 | NULL | 0
--> 6 | 7 | 7 | NULL | 0
SELECT id, avg(amount) OVER (ORDER BY day DESC RANGE BETWEEN CURRENT ROW AND INTERVAL '3' DAY FOLLOWING)
FROM sale WHERE id <> 5;
--> 1 | 10
--> 2 | 15
--> 3 | 20
--> 4 | 32.5
--> 6 | NULL
SELECT id, string_agg(shop, '/') FILTER (WHERE id <> 4) OVER w, bool_and(amount > 10) OVER w, var_pop(amount) OVER w
FROM sale WHERE id > 2 WINDOW w AS (ORDER BY id ROWS 1 PRECEDING);
--> 3 | north | true | 0
--> 4 | north | true | 156.25
--> 5 | south | false | 361
--> 6 | south/south | false | 0

-- Sums are exact beyond 64 bits, and a large double that leaves the frame takes nothing along.
SELECT sum(x) OVER () FROM (VALUES (9223372036854775807), (1)) t(x);
--> 9223372036854775808
--> 9223372036854775808
SELECT sum(x) OVER (ORDER BY i ROWS BETWEEN 1 FOLLOWING AND 2 FOLLOWING)
FROM (VALUES (1, 1e30), (2, 1.5e0), (3, 1e0)) t(i, x) ORDER BY i;
--> 2.5
--> 1
--> NULL

-- Windows come after grouping and before DISTINCT, ORDER BY and an outer WHERE.
SELECT shop, sum(sum(amount)) OVER (ORDER BY count(*)) FROM sale GROUP BY shop HAVING count(*) > 1;
--> south | 7
--> north | 102
SELECT sum(count(*)) OVER () FROM sale;
--> 6
SELECT DISTINCT count(*) OVER (PARTITION BY shop) FROM sale;
--> 4
--> 2
SELECT id FROM sale WHERE id < 4 WINDOW w AS (ORDER BY id DESC)
ORDER BY rank() OVER w LIMIT 2;
--> 3
--> 2
SELECT n FROM (SELECT id, row_number() OVER (ORDER BY id DESC) AS n FROM sale) t WHERE id = 2;
--> 5
SELECT id, (SELECT max(n) FROM (SELECT rank() OVER (ORDER BY b.id) AS n FROM sale b WHERE b.id < a.id) t)
FROM sale a WHERE id IN (1, 4);
--> 1 | NULL
--> 4 | 3
SELECT id, rank() OVER (ORDER BY id DESC) + (SELECT count(*) FROM sale b WHERE b.amount < a.amount)
FROM sale a WHERE id < 3;
--> 1 | 3
--> 2 | 3

SELECT id FROM sale WHERE rank() OVER () = 1;
--! INVALID_STATEMENT a window function cannot stand in WHERE
SELECT sum(rank() OVER ()) FROM sale;
--! INVALID_STATEMENT cannot stand in an aggregate
SELECT shop, rank() OVER (ORDER BY id) FROM sale GROUP BY shop;
--! INVALID_STATEMENT is not being grouped
SELECT rank() FROM sale;
--! INVALID_STATEMENT rank needs an OVER clause
SELECT rank() OVER w FROM sale;
--! INVALID_STATEMENT there is no window w
SELECT sum(shop) OVER () FROM sale;
--! TYPE_MISMATCH sum needs a number
SELECT ntile(0) OVER () FROM sale;
--! INVALID_ARGUMENT ntile needs a number above zero
SELECT sum(id) OVER (ORDER BY id RANGE -1 PRECEDING) FROM sale;
--! INVALID_ARGUMENT cannot be negative
SELECT sum(id) OVER (ROWS BETWEEN 1 FOLLOWING AND CURRENT ROW) FROM sale;
--! INVALID_STATEMENT ends before it starts
SELECT count(DISTINCT id) OVER () FROM sale;
--! NOT_SUPPORTED DISTINCT
WITH RECURSIVE t(n) AS (SELECT 1 UNION SELECT n + rank() OVER () FROM t WHERE n < 3) SELECT n FROM t;
--! INVALID_RECURSION recursion through a window function

-- Within an expression of ORDER BY, an input column comes before an alias.
SELECT -id AS id FROM sale WHERE id < 3
ORDER BY rank() OVER (ORDER BY id) LIMIT 1;
--> -1
SELECT -id AS id FROM sale WHERE id < 3 ORDER BY id + 0 DESC;
--> -2
--> -1
SELECT shop, sum(amount) AS amount FROM sale GROUP BY shop ORDER BY sum(amount) LIMIT 1;
--> south | 7
SELECT lag(day, 1, '2020-02-02') OVER () FROM sale WHERE id = 1;
--> 2020-02-02
SELECT array_agg(id) OVER w, sum(id * INTERVAL '1 hour') OVER w
FROM sale WHERE id IN (1, 2, 3) WINDOW w AS (ORDER BY day RANGE '36 hours' PRECEDING);
--> {1} | 01:00:00
--> {1,2} | 03:00:00
--> {3} | 03:00:00
