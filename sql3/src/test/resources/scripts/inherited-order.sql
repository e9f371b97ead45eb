-- The ORDER BY of a subquery reaches whatever can tell the order of its rows.
CREATE TABLE runner (name VARCHAR, club VARCHAR, seconds INTEGER);
INSERT INTO runner VALUES
  ('dee', 'north', 61), ('al', 'south', 58), ('eve', 'north', NULL), ('cy', 'south', 64), ('bo', 'north', 55);
CREATE VIEW by_time AS SELECT name, club FROM runner ORDER BY seconds;
CREATE VIEW by_name AS SELECT name, seconds FROM runner ORDER BY name DESC;
CREATE VIEW northern AS SELECT upper(name) AS name FROM by_time WHERE club = 'north';
CREATE VIEW podium AS SELECT name FROM by_time LIMIT 3;

-- Aggregates
SELECT string_agg(name, ' ') FROM (SELECT name FROM runner ORDER BY seconds DESC NULLS LAST) x;
--> cy dee al bo eve
SELECT club, array_agg(name)::text FROM (SELECT * FROM runner ORDER BY seconds) x GROUP BY club;
--> south | {al,cy}
--> north | {bo,dee,eve}
SELECT club, string_agg(name, ' ') FROM by_time GROUP BY ROLLUP (club) HAVING club IS NOT NULL;
--> south | al cy
--> north | bo dee eve
SELECT string_agg(name, ' ') FILTER (WHERE name <> 'al'), string_agg(name, ' ' ORDER BY name) FROM by_time;
--> bo dee cy eve | al bo cy dee eve
SELECT string_agg(DISTINCT club, ' ') FROM (SELECT club FROM runner ORDER BY club DESC) x;
--> north south
SELECT string_agg(name, ' ') FROM northern;
--> BO DEE EVE
SELECT string_agg(name, ' ') FROM podium;
--> bo al dee
SELECT string_agg(name, ' ') FROM by_name;
--> eve dee cy bo al
WITH a AS (SELECT name, club FROM runner ORDER BY -seconds), b AS (SELECT name FROM a WHERE club = 'north')
SELECT string_agg(name, ' ') FROM b;
--> dee bo eve
SELECT string_agg(club, ' ') FROM (SELECT club FROM runner GROUP BY club ORDER BY max(seconds) DESC) x;
--> south north
SELECT string_agg(club, ' ') FROM (SELECT DISTINCT club FROM runner ORDER BY club DESC) x;
--> south north
SELECT string_agg(name, ' ') FROM (SELECT name FROM runner UNION SELECT 'ax' ORDER BY 1 DESC) x;
--> eve dee cy bo ax al
SELECT string_agg(name, ' ')
FROM ((SELECT name FROM runner WHERE club = 'south' ORDER BY seconds DESC) UNION ALL SELECT '-' UNION ALL
      (SELECT name FROM runner WHERE club = 'north' ORDER BY name)) x;
--> cy al - bo dee eve
SELECT c, string_agg(name, ' ') FROM (VALUES ('north'), ('south')) v (c),
  LATERAL (SELECT name FROM runner WHERE club = c ORDER BY seconds DESC) x GROUP BY c;
--> north | eve dee bo
--> south | cy al
SELECT string_agg(t.name || r.seconds, ' ') FROM by_time t LEFT JOIN runner r ON r.name = t.name;
--> bo55 al58 dee61 cy64
SELECT c, (SELECT string_agg(name, ' ') FROM (SELECT name FROM runner WHERE club = c ORDER BY seconds) x)
FROM (VALUES ('north'), ('south')) v (c);
--> north | bo dee eve
--> south | al cy

-- ARRAY and LIMIT
SELECT ARRAY(SELECT name FROM by_time)::text, ARRAY(SELECT name FROM by_name OFFSET 3)::text;
--> {bo,al,dee,cy,eve} | {bo,al}
SELECT (SELECT name FROM by_time LIMIT 1), (SELECT name FROM (SELECT * FROM runner ORDER BY name DESC) x LIMIT 1);
--> bo | eve
SELECT c, (SELECT name FROM by_time WHERE club = c OFFSET 1 LIMIT 1) FROM (VALUES ('north'), ('south')) v (c);
--> north | dee
--> south | cy
(SELECT name FROM runner ORDER BY seconds) LIMIT 1;
--> bo
(SELECT name FROM runner ORDER BY seconds LIMIT 2) OFFSET 1;
--> al
--> dee
SELECT name FROM by_time LIMIT 2 OFFSET 1;
--> al
--> dee
SELECT name FROM (SELECT name FROM (SELECT name FROM runner ORDER BY seconds LIMIT 4) x OFFSET 1) y LIMIT 1;
--> al
WITH RECURSIVE relay(leg, seconds) AS (
  SELECT 0, 0
  UNION ALL
  SELECT leg + 1, (SELECT seconds FROM (SELECT seconds FROM runner ORDER BY seconds) r WHERE r.seconds > relay.seconds LIMIT 1)
  FROM relay WHERE leg < 3)
SELECT * FROM relay;
--> 0 | 0
--> 1 | 55
--> 2 | 58
--> 3 | 61

-- Windows
SELECT name, row_number() OVER (), lag(name) OVER (), first_value(name) OVER () FROM by_time;
--> bo | 1 | NULL | bo
--> al | 2 | bo | bo
--> dee | 3 | al | bo
--> cy | 4 | dee | bo
--> eve | 5 | cy | bo
SELECT name, row_number() OVER (PARTITION BY club), rank() OVER () FROM by_time;
--> bo | 1 | 1
--> dee | 2 | 1
--> eve | 3 | 1
--> al | 1 | 1
--> cy | 2 | 1
SELECT name, string_agg(name, '') OVER (ROWS 1 PRECEDING) FROM by_name;
--> eve | eve
--> dee | evedee
--> cy | deecy
--> bo | cybo
--> al | boal
SELECT string_agg(n || name, ' ') FROM (SELECT name, row_number() OVER () AS n FROM by_time) x;
--> 1bo 2al 3dee 4cy 5eve
SELECT DISTINCT ON (club) name FROM (SELECT * FROM runner ORDER BY club, seconds) x;
--> bo
--> al

-- The answer itself
SELECT name FROM by_time /* in its ORDER BY */;
--> bo
--> al
--> dee
--> cy
--> eve
SELECT * FROM by_name /* in its ORDER BY */;
--> eve | NULL
--> dee | 61
--> cy | 64
--> bo | 55
--> al | 58
SELECT * FROM northern /* in its ORDER BY */;
--> BO
--> DEE
--> EVE
SELECT length(name), unnest(ARRAY[name, club]) FROM by_time WHERE club = 'south' /* in its ORDER BY */;
--> 2 | al
--> 2 | south
--> 2 | cy
--> 2 | south
WITH slow AS (SELECT name FROM runner ORDER BY seconds DESC) SELECT * FROM slow /* in its ORDER BY */;
--> eve
--> cy
--> dee
--> al
--> bo
SELECT name FROM by_time ORDER BY name;
--> al
--> bo
--> cy
--> dee
--> eve
CREATE TABLE result AS SELECT name FROM by_time;
SELECT name FROM result /* in its ORDER BY */;
--> bo
--> al
--> dee
--> cy
--> eve

-- A grouping set counts as often as ROLLUP or CUBE gives it.
SELECT club, grouping(club), count(*) FROM runner GROUP BY ROLLUP (club, runner.club);
--> NULL | 1 | 5
--> south | 0 | 2
--> north | 0 | 3
--> south | 0 | 2
--> north | 0 | 3
SELECT club, count(*), count(*) FROM runner GROUP BY CUBE (club, club);
--> NULL | 5 | 5
--> south | 2 | 2
--> north | 3 | 3
--> south | 2 | 2
--> north | 3 | 3
--> south | 2 | 2
--> north | 3 | 3
SELECT club, seconds > 60, count(*) FROM runner GROUP BY club, ROLLUP ((club, seconds > 60), club);
--> north | NULL | 1
--> north | true | 1
--> north | false | 1
--> south | false | 1
--> south | true | 1
--> north | NULL | 1
--> north | true | 1
--> north | false | 1
--> south | false | 1
--> south | true | 1
--> south | NULL | 2
--> north | NULL | 3
SELECT club, max(seconds) FROM runner GROUP BY CUBE (1, 1);
--> NULL | 64
--> south | 64
--> north | 61
--> south | 64
--> north | 61
--> south | 64
--> north | 61
SELECT club AS c, max(seconds) FROM runner GROUP BY ROLLUP (c, c);
--> NULL | 64
--> south | 64
--> north | 61
--> south | 64
--> north | 61
SELECT club, max(seconds) FROM runner GROUP BY DISTINCT CUBE (club, club);
--> NULL | 64
--> south | 64
--> north | 61
SELECT club FROM runner GROUP BY GROUPING SETS (ROLLUP (club), CUBE (club), ());
--> NULL
--> NULL
--> NULL
--> south
--> north
--> south
--> north
SELECT count(*) FROM runner WHERE false GROUP BY GROUPING SETS ((), ());
--> 0
--> 0
