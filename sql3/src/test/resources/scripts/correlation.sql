CREATE TABLE shop (id INTEGER, town TEXT, staff INTEGER);
INSERT INTO shop VALUES (1, 'Ayr', 2), (2, 'Ayr', 3), (3, 'Bath', 1), (4, NULL, NULL);
CREATE TABLE sale (shop INTEGER, amount INTEGER);
INSERT INTO sale VALUES (1, 10), (1, 10), (1, 30), (2, 5), (3, NULL), (NULL, 7);

-- To a subquery that groups, an outer column is a constant.
SELECT id, (SELECT count(*) + staff FROM sale WHERE shop = id) FROM shop;
--> 1 | 5
--> 2 | 4
--> 3 | 2
--> 4 | NULL
SELECT id FROM shop WHERE EXISTS (SELECT shop FROM sale GROUP BY shop HAVING count(*) = staff);
--> 2
--> 3
SELECT id, x.* FROM shop, LATERAL (SELECT town, sum(amount * staff) FROM sale WHERE shop = id) x WHERE id < 3;
--> 1 | Ayr | 100
--> 2 | Ayr | 15

-- Subqueries of a query that groups see its groups, and no other column.
SELECT town, (SELECT max(id) FROM shop o WHERE o.town = s.town) FROM shop s GROUP BY staff, town
HAVING (SELECT count(*) FROM shop o WHERE o.town = s.town) > 1
  AND EXISTS (SELECT 1 FROM sale WHERE shop = s.staff AND amount = 5);
--> Ayr | 2
SELECT (SELECT count(*) FROM sale WHERE shop = id) FROM shop GROUP BY town;
--! INVALID_STATEMENT cannot read the column id

-- Subqueries in ON and ORDER BY, and two levels down.
SELECT id, amount FROM shop LEFT JOIN sale s
  ON amount = (SELECT max(amount) FROM sale o WHERE o.shop = id AND o.shop = s.shop);
--> 1 | 30
--> 2 | 5
--> 3 | NULL
--> 4 | NULL
SELECT id FROM shop ORDER BY (SELECT sum(amount) FROM sale WHERE shop = id), id DESC;
--> 2
--> 1
--> 4
--> 3
SELECT id FROM shop a WHERE EXISTS (
  SELECT 1 FROM sale WHERE shop = a.id AND EXISTS (SELECT 1 FROM shop b WHERE b.staff * 10 = amount AND b.town = a.town));
--> 1
SELECT id, amount FROM shop FULL JOIN sale ON shop = id WHERE (SELECT id IS NULL OR id = 4);
--> 4 | NULL
--> NULL | 7

-- A CTE reads the columns that are visible where it is written, whatever hides them later.
SELECT id, (WITH mine AS (SELECT amount FROM sale WHERE shop = s.id)
            SELECT sum(amount) FROM mine, (VALUES (0)) s (id)) FROM shop s;
--> 1 | 50
--> 2 | 5
--> 3 | NULL
--> 4 | NULL
SELECT id, (WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < staff)
            SELECT sum(i) FROM n) FROM shop;
--> 1 | 3
--> 2 | 6
--> 3 | 1
--> 4 | 1
SELECT shop, count(*) FROM sale, LATERAL (
  WITH RECURSIVE even (i) AS (SELECT shop * 2 UNION SELECT i - 1 FROM odd),
                 odd (i) AS (SELECT i - 1 FROM even WHERE i > 0)
  SELECT a.i FROM odd a JOIN even b ON a.i = b.i + 1) x GROUP BY shop;
--> 1 | 3
--> 2 | 2
--> 3 | 3
WITH RECURSIVE t (n) AS (
  SELECT 1 UNION ALL
  SELECT m FROM t, LATERAL (WITH next AS (SELECT n * 2 AS m) SELECT m FROM next) x WHERE n < 4)
SELECT n FROM t;
--> 1
--> 2
--> 4
SELECT * FROM shop, (WITH c AS (SELECT staff) SELECT * FROM c) x;
--! UNKNOWN_COLUMN staff

-- Rows compare field by field.
SELECT (1, 2) < (1, 3), (1, NULL) < (2, 0), (NULL, 1) < (2, 0), (1, 2) <= (1, 2), (1, NULL) = (2, 1), (1, NULL) <> (1, 1);
--> true | true | NULL | true | false | NULL
SELECT id FROM shop WHERE (town, staff) IN (('Ayr', 3), ('Bath', 1), ('Bath', 2));
--> 2
--> 3
SELECT id FROM shop WHERE (town, staff) = (SELECT min(town), max(staff) FROM shop);
--> 2
SELECT id, (id, 20) > ALL (SELECT shop, amount FROM sale WHERE shop < 3), (id, 5) = ANY (SELECT * FROM sale) FROM shop;
--> 1 | false | false
--> 2 | true | true
--> 3 | true | NULL
--> 4 | true | false
SELECT (1, 2) = (1, 2, 3);
--! TYPE_MISMATCH 2 fields

-- An aggregate of only outer columns belongs to the outer query.
SELECT (SELECT max(staff)) FROM shop;
--> 3
SELECT town, (SELECT count(*) + sum(staff) FROM sale WHERE shop = 1) FROM shop GROUP BY town;
--> Ayr | 8
--> Bath | 4
--> NULL | NULL
SELECT town FROM shop GROUP BY town HAVING EXISTS (SELECT 1 FROM sale WHERE amount = sum(staff));
--> Ayr
SELECT (SELECT count(id) FILTER (WHERE staff > 1) FROM sale WHERE shop = 2) AS n FROM shop ORDER BY n;
--> 2

-- Computed join keys. A condition on a table still guards the key that is computed from it.
SELECT id, amount FROM shop JOIN sale ON staff * 10 = amount + 0;
--> 2 | 30
--> 3 | 10
--> 3 | 10
SELECT id, shop FROM shop LEFT JOIN sale ON amount <> 10 AND id = 60 / (amount - 10);
--> 1 | NULL
--> 2 | NULL
--> 3 | 1
--> 4 | NULL
SELECT count(*) FROM generate_series(1, 3) a, shop x, shop y WHERE x.staff + a = y.staff * 1;
--> 3

SELECT id, n FROM shop, LATERAL (VALUES (id), (staff * 10)) v (n) WHERE id = 1;
--> 1 | 1
--> 1 | 20
