-- The launcher runs this after the outage example, and archives the classes that both load.

CREATE TABLE routes (caller VARCHAR NOT NULL, callee VARCHAR, kind VARCHAR);
COPY routes FROM 'examples/outage/calls.csv' (FORMAT csv, HEADER);

CREATE TABLE visits (id BIGINT PRIMARY KEY, site VARCHAR, seen DATE, price DECIMAL(8, 2));
INSERT INTO visits VALUES (1, 'shop', DATE '2024-01-31', 2.50), (2, 'blog', NULL, 4);

CREATE VIEW reachable AS
WITH RECURSIVE closure(source, target) AS (
  SELECT caller, callee FROM routes
  UNION
  SELECT c.source, r.callee FROM closure c JOIN routes r ON r.caller = c.target)
SELECT source, target FROM closure;

SELECT count(*) FROM reachable;

SELECT DISTINCT upper(source) FROM reachable r
WHERE target LIKE '%s%' AND NOT EXISTS (SELECT 1 FROM routes WHERE callee = r.source);

SELECT extract(year FROM seen), avg(price * 2), max(CASE WHEN id IN (1, 3) THEN id + 1 END)
FROM visits LEFT JOIN routes ON site = caller
GROUP BY 1;
