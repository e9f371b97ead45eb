CREATE TABLE part (qty INTEGER, price DECIMAL(6, 2), made DATE, seen TIMESTAMP, sold BOOLEAN, code TEXT);
INSERT INTO part VALUES (12, 7.5, '2023-05-01', '2023-05-01 00:00', TRUE, '12'),
  (8, 30, '2023-07-01', '2023-07-02 09:00', FALSE, 'x'), (NULL, NULL, NULL, NULL, NULL, NULL);
-- A quoted literal takes the type of the values that it meets.
SELECT max(coalesce(qty, '3')), min(CASE WHEN sold THEN qty ELSE '9' END), max(nullif(qty, '1')) FROM part;
--> 12 | 9 | 12
SELECT sum(coalesce(price, '0.125')), max(coalesce(made, '2023-12-01')) - min(made) FROM part;
--> 37.625 | 214
SELECT count(*) FROM part WHERE coalesce(sold, 'yes') AND 't';
--> 2
SELECT qty / '5', '3' * qty, qty IN ('8', 1.5), qty BETWEEN '9' AND '100' FROM part WHERE qty > '9';
--> 2 | 36 | false | true
SELECT CASE qty WHEN '012' THEN 'dozen' END FROM part WHERE sold;
--> dozen
SELECT qty + '1' FROM part GROUP BY qty + '1' HAVING qty + '1' > 9;
--> 13
SELECT min(n) FROM (SELECT qty AS n FROM part UNION SELECT '100') s;
--> 8
SELECT '30' INTERSECT SELECT price FROM part;
--> 30
SELECT seen FROM part WHERE seen IS NOT NULL EXCEPT SELECT '2023-05-01';
--> 2023-07-02 09:00:00
SELECT max(n), min(d) FROM (VALUES ('20', DATE '2023-10-01'), (3, '2023-9-1')) v (n, d);
--> 20 | 2023-09-01
WITH RECURSIVE r (n) AS (SELECT 5 UNION SELECT '40' FROM r) SELECT max(n) FROM r;
--> 40
SELECT coalesce(qty, 'many') FROM part WHERE FALSE;
--! INVALID_VALUE 'many' is not a valid INTEGER
-- A text that is no literal keeps its type.
SELECT coalesce(qty, code) FROM part;
--! TYPE_MISMATCH COALESCE cannot mix INTEGER and VARCHAR
SELECT CASE WHEN sold THEN made ELSE code END FROM part;
--! TYPE_MISMATCH CASE cannot mix DATE and VARCHAR
SELECT * FROM (VALUES (1), ('2'::text)) v;
--! TYPE_MISMATCH VALUES cannot mix INTEGER and VARCHAR
SELECT code FROM part UNION SELECT qty FROM part;
--! TYPE_MISMATCH column 1 of UNION
SELECT code + 1 FROM part;
--! TYPE_MISMATCH + cannot be applied to (VARCHAR, INTEGER)
-- A number with a point or an exponent is a DECIMAL.
SELECT 7. / 2, 7e0 / 2, 0.1e0 + 0.2e0 = 0.3, 1.50e1::text, 1e400 > 1;
--> 3.5 | 3.5 | true | 15.0 | true
SELECT 1e99999999999;
--! OUT_OF_RANGE exponent
SELECT nullif(qty, 0.5) / 8, nullif(qty, 1::bigint) / 8, mod(qty, 5::smallint) * 20000 FROM part WHERE sold;
--> 1.5 | 1 | 40000
SELECT n / 8 FROM (SELECT 12 AS n) a LEFT JOIN (SELECT 12.0 AS n) b USING (n);
--> 1.5
SELECT at FROM (SELECT made AS at FROM part) a JOIN (SELECT seen AS at FROM part) b USING (at);
--> 2023-05-01 00:00:00
SELECT qty FROM part WHERE made < ALL (SELECT seen FROM part WHERE NOT sold) AND made NOT IN (SELECT seen FROM part WHERE sold);
--> 8
-- A row in VALUES is one value.
SELECT (pair).f2 FROM (VALUES (ROW(1, 'a')), (ROW(2, 'b'))) v (pair) ORDER BY 1;
--> a
--> b
SELECT ROW(CASE qty WHEN 12 THEN 1 END, 2)::text, (1, NULL) BETWEEN (1, 1) AND (1, 3) FROM part WHERE sold;
--> (1,2) | NULL
-- What collects values can be longer than any of them, and is NULL without one.
CREATE TABLE tag (name VARCHAR(2) NOT NULL);
SELECT count(*) FROM (SELECT string_agg(name, ',') AS s, array_agg(name) AS a FROM tag) x,
  (SELECT string_agg(name, ',') AS s, array_agg(name) AS a FROM tag) y WHERE x.s = y.s OR x.a = y.a;
--> 0
INSERT INTO tag VALUES ('ab'), ('cd');
CREATE TABLE tags AS SELECT string_agg(name, ',' ORDER BY name DESC) FILTER (WHERE name <> '') AS names FROM tag;
TABLE tags;
--> cd,ab
INSERT INTO tags VALUES (2e2);
SELECT names FROM tags WHERE names < 'a';
--> 200

-- GREATEST and LEAST keep the scale of their numbers.
SELECT greatest(10.50, 0)::text, least(1.50::DECIMAL(4,2), 100.00)::text, greatest(1, 2::bigint) / 4;
--> 10.50 | 1.50 | 0
SELECT encode(string_agg(b, '\xff'::bytea) OVER (ORDER BY b), 'hex') FROM (VALUES ('\x0a'::bytea), ('\x0b')) v (b);
--> 0a
--> 0aff0b
SELECT string_agg(qty, ',') OVER () FROM part;
--! TYPE_MISMATCH string_agg takes a text
