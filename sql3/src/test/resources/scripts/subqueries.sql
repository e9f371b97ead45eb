CREATE TABLE sale (shop TEXT, item INTEGER, price DECIMAL(6, 2));
CREATE TABLE recalled (item INTEGER);
INSERT INTO sale VALUES ('a', 1, 2.50), ('a', 2, 4), ('b', 1, 3), ('b', NULL, NULL), ('c', 3, 3);
INSERT INTO recalled VALUES (1), (1), (NULL);

SELECT shop FROM sale WHERE item IN (SELECT item FROM recalled);
--> a
--> b
-- The NULL might be any item, so none is known to be absent.
SELECT shop FROM sale WHERE item NOT IN (SELECT item FROM recalled);
SELECT item FROM sale WHERE item NOT IN (SELECT item FROM recalled WHERE item > 0);
--> 2
--> 3
SELECT count(*) FROM sale WHERE item NOT IN (SELECT item FROM recalled WHERE false);
--> 5
SELECT count(*) FROM sale s WHERE NOT EXISTS (SELECT 1 FROM recalled WHERE item = s.item);
--> 3
SELECT 1 IN (SELECT item FROM recalled), 2 IN (SELECT item FROM recalled),
  (2, 'x') IN (SELECT item, shop FROM sale), (2, 'b') IN (SELECT item, shop FROM sale);
--> true | NULL | false | NULL
SELECT 5 > ALL (SELECT price FROM sale), 3 > ALL (SELECT price FROM sale),
  3 > ANY (SELECT price FROM sale);
--> NULL | false | true

SELECT (SELECT item FROM sale WHERE shop = 'c'), (SELECT item FROM sale WHERE shop = 'z');
--> 3 | NULL
SELECT (SELECT item FROM recalled WHERE item = 1);
--! CARDINALITY more than one row
SELECT (SELECT DISTINCT item FROM recalled WHERE item = s.item) FROM sale s WHERE shop = 'a';
--> 1
--> NULL

-- Correlation with a grouped row, whose columns are not those of the table.
SELECT price, item, (SELECT count(*) FROM recalled r WHERE r.item = s.item)
FROM sale s WHERE price = 3 GROUP BY price, item;
--> 3 | 1 | 2
--> 3 | 3 | 0
SELECT q FROM (SELECT DISTINCT item + 10, item FROM sale) s(p, q)
WHERE EXISTS (SELECT 1 FROM recalled WHERE item = s.q);
--> 1

SELECT shop, count(*), count(price), sum(price), avg(price) FROM sale GROUP BY 1 ORDER BY 4 DESC, 1;
--> a | 2 | 2 | 6.5 | 3.25
--> b | 2 | 1 | 3 | 3
--> c | 1 | 1 | 3 | 3
SELECT count(*), sum(item), avg(item), min(shop) FROM sale WHERE false;
--> 0 | NULL | NULL | NULL
SELECT count(DISTINCT price), sum(item) FILTER (WHERE shop = 'a'), avg(item), var_pop(item),
  bool_and(item < 3), string_agg(DISTINCT shop, '+' ORDER BY shop DESC) FROM sale;
--> 3 | 3 | 1.75 | 0.6875 | false | c+b+a
SELECT shop FROM sale GROUP BY shop HAVING sum(price) > (SELECT max(price) FROM sale);
--> a
SELECT shop, price FROM sale GROUP BY shop;
--! INVALID_STATEMENT add it to GROUP BY
