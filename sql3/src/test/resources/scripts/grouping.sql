CREATE TABLE catch (lake TEXT NOT NULL, fish TEXT, kilos INTEGER NOT NULL);
INSERT INTO catch VALUES ('elm', 'carp', 1), ('elm', 'pike', 2), ('elm', 'pike', 4), ('fir', NULL, 8);

-- GROUPING tells a subtotal's NULL from one in the data.
SELECT lake, fish, grouping(lake, fish), sum(kilos) FROM catch GROUP BY ROLLUP (lake, fish);
--> elm | carp | 0 | 1
--> elm | pike | 0 | 6
--> fir | NULL | 0 | 8
--> elm | NULL | 1 | 7
--> fir | NULL | 1 | 8
--> NULL | NULL | 3 | 15
SELECT coalesce(lake, 'all'), lake IS NULL, count(lake), count(DISTINCT fish) FROM catch
GROUP BY CUBE (lake, fish) HAVING grouping(fish) = 1 ORDER BY grouping(lake), 1;
--> elm | false | 3 | 2
--> fir | false | 1 | 0
--> all | true | 4 | 2
SELECT kilos % 2, count(*) FROM catch GROUP BY GROUPING SETS ((kilos % 2), (), ());
--> 0 | 3
--> 1 | 1
--> NULL | 4
--> NULL | 4
SELECT lake, count(*) FROM catch WHERE kilos > 9 GROUP BY ROLLUP (lake);
--> NULL | 0
SELECT lake FROM catch GROUP BY ROLLUP (lake);
--> elm
--> fir
--> NULL
SELECT count(*) FROM (SELECT lake FROM catch GROUP BY ROLLUP (lake)) t WHERE lake IS NULL;
--> 1
SELECT 'oak' IN (SELECT lake FROM catch GROUP BY ROLLUP (lake));
--> NULL
SELECT lake, grouping(lake), rank() OVER (ORDER BY sum(kilos)) FROM catch GROUP BY ROLLUP (lake);
--> elm | 0 | 1
--> fir | 0 | 2
--> NULL | 1 | 3
SELECT a.kilos, t.* FROM catch a,
  LATERAL (SELECT lake, sum(kilos) FROM catch b WHERE b.kilos < a.kilos GROUP BY ROLLUP (lake)) t
WHERE a.kilos IN (1, 4);
--> 1 | NULL | NULL
--> 4 | elm | 3
--> 4 | NULL | 3

SELECT rank() OVER () FROM catch GROUP BY 1;
--! INVALID_STATEMENT cannot stand in GROUP BY

-- Aggregates that depend on an order.
SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY kilos),
  percentile_cont(0.25) WITHIN GROUP (ORDER BY kilos DESC),
  percentile_disc(0.5) WITHIN GROUP (ORDER BY kilos),
  percentile_disc(0) WITHIN GROUP (ORDER BY fish DESC),
  mode() WITHIN GROUP (ORDER BY fish),
  mode() WITHIN GROUP (ORDER BY kilos DESC) FILTER (WHERE lake = 'elm')
FROM catch;
--> 3 | 5 | 2 | pike | pike | 4
SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY kilos), mode() WITHIN GROUP (ORDER BY fish)
FROM catch WHERE kilos > 9;
--> NULL | NULL
SELECT string_agg(DISTINCT fish, '+'), string_agg(fish, '+' ORDER BY kilos DESC) FILTER (WHERE kilos < 4),
  variance(kilos) FILTER (WHERE kilos < 3), bool_or(kilos > 7), every(kilos > 7)
FROM catch;
--> carp+pike | pike+carp | 0.5 | true | false
SELECT percentile_disc(1.5) WITHIN GROUP (ORDER BY kilos) FROM catch;
--! INVALID_ARGUMENT fraction from 0 to 1
SELECT mode(kilos) FROM catch;
--! INVALID_STATEMENT write mode() WITHIN GROUP (ORDER BY value)
SELECT percentile_cont(0.5) FROM catch;
--! INVALID_STATEMENT write percentile_cont(fraction) WITHIN GROUP

SELECT DISTINCT lake FROM catch GROUP BY lake HAVING lake BETWEEN NULL AND 'z';

SELECT lake, array_agg(fish ORDER BY kilos DESC), array_agg(DISTINCT fish) FILTER (WHERE kilos < 8)
FROM catch GROUP BY lake;
--> elm | {pike,pike,carp} | {carp,pike}
--> fir | {NULL} | NULL
SELECT sum(i), avg(i), sum(DISTINCT i) FILTER (WHERE n > 1), avg(i) FILTER (WHERE n > 9)
FROM (VALUES (1, INTERVAL '1 day'), (2, INTERVAL '3 hours'), (3, INTERVAL '3 hours'), (4, NULL)) v(n, i);
--> 1 day 06:00:00 | 10:00:00 | 03:00:00 | NULL
SELECT sum(kilos * INTERVAL '1 hour') FROM catch GROUP BY lake HAVING avg(kilos * INTERVAL '1 hour') > INTERVAL '3 hours'
ORDER BY sum(kilos * INTERVAL '1 hour');
--> 08:00:00
