-- A function of a column takes short cuts that one of constants does not.
CREATE TABLE moments (t TIMESTAMP);
INSERT INTO moments VALUES ('2023-12-31 23:59:59.999999'), ('2024-01-01 00:00'),
  ('2024-01-01 13:30'), ('0044-03-15 11:15'), (NULL);
SELECT t::DATE, extract(year FROM t), hour(t), minute(t), date_trunc('month', t) FROM moments ORDER BY t;
--> 0044-03-15 | 44 | 11 | 15 | 0044-03-01 00:00:00
--> 2023-12-31 | 2023 | 23 | 59 | 2023-12-01 00:00:00
--> 2024-01-01 | 2024 | 0 | 0 | 2024-01-01 00:00:00
--> 2024-01-01 | 2024 | 13 | 30 | 2024-01-01 00:00:00
--> NULL | NULL | NULL | NULL | NULL
SELECT date_trunc('hour', t), date_part('minute', t) FROM moments WHERE t > '2024-01-01';
--> 2024-01-01 13:00:00 | 30

CREATE TABLE numbers (d DOUBLE PRECISION, e DECIMAL);
INSERT INTO numbers VALUES (-2.5, -2.25), (3.5, 7), ('Infinity', 123456789012345678.5), (NULL, NULL);
SELECT round(d), trunc(d), floor(d), ceil(d), round(d, 1), e::DOUBLE PRECISION > 6 FROM numbers ORDER BY d;
--> -2 | -2 | -3 | -2 | -2.5 | false
--> 4 | 3 | 3 | 4 | 3.5 | true
--> Infinity | Infinity | Infinity | Infinity | Infinity | true
--> NULL | NULL | NULL | NULL | NULL | NULL

-- Results are remembered for each word, also beyond what the memo holds.
SELECT count(DISTINCT n::TEXT), sum(length(n::TEXT)) FROM generate_series(1, 200000) AS s(n);
--> 200000 | 1088895
