-- The last unit of a qualifier is that of a bare number, and what is finer is dropped.
SELECT INTERVAL '14' YEAR TO MONTH, INTERVAL '5' DAY TO HOUR, INTERVAL '5' DAY TO MINUTE,
  INTERVAL '5' HOUR TO MINUTE, INTERVAL '5' MINUTE TO SECOND, INTERVAL '1 5' DAY TO HOUR;
--> 1 year 2 mons | 05:00:00 | 00:05:00 | 00:05:00 | 00:00:05 | 1 day 05:00:00
SELECT INTERVAL '1.9' YEAR, INTERVAL '1.5' DAY, INTERVAL '-1.5' HOUR, INTERVAL '1.25' SECOND,
  INTERVAL '1-11' YEAR, INTERVAL '3 6:07:08' DAY TO HOUR, INTERVAL '1 day 90 minutes' HOUR;
--> 1 year | 1 day | -01:00:00 | 00:00:01.25 | 1 year | 3 days 06:00:00 | 1 day 01:00:00
SELECT INTERVAL '6:07' HOUR TO SECOND, INTERVAL '6:07' MINUTE TO SECOND, INTERVAL '6:07.5',
  INTERVAL '-3 6:07' DAY TO MINUTE, INTERVAL '-1-2' YEAR TO MONTH, INTERVAL '2d3h';
--> 06:07:00 | 00:06:07 | 00:06:07.5 | -3 days +06:07:00 | -1 years -2 mons | 2 days 03:00:00
SELECT INTERVAL '1 day 2' DAY;
--! INVALID_VALUE is not a valid INTERVAL
SELECT '5'::interval day;
--! NOT_SUPPORTED a unit after the type INTERVAL
SELECT INTERVAL '0.1 mon', INTERVAL '1 mon 3 days' * (1::float8 / 3), INTERVAL '1 year' / 7;
--> 3 days | 11 days | 1 mon 21 days 10:17:08.5344

-- Escapes
SELECT U&'a\+01F600\0062\\', U&'\D83D\DE00', U&'!0063!!' UESCAPE '!';
--> a😀b\ | 😀 | c!
SELECT "é" FROM (SELECT 1 AS U&"\+0000e9") t;
--> 1
SELECT E'\303\244\xc3\xb6', E'\q\v\8', E'\1012\x4g' = 'A2' || chr(4) || 'g', E'\u00e9\U0001F600',
  E'it\'s ''so''', N'a' = E'a';
--> äö | qv8 | true | é😀 | it's 'so' | true
SELECT E'\xe4';
--! SYNTAX the escaped bytes are not UTF-8
SELECT E'\U00110000';
--! SYNTAX names no character
SELECT U&'\12';
--! SYNTAX lacks digits
SELECT U&'\D83D';
--! SYNTAX half of a surrogate pair
SELECT 1 ISNULL AS isnull, NULL::int + 1 ISNULL, 1 NOTNULL, position(2::text IN '123');
--> false | true | true | 2

-- Arrays of several dimensions
SELECT unnest(ARRAY[[1, 2], [3, NULL]]);
--> 1
--> 2
--> 3
--> NULL
SELECT ARRAY[[1, 2]]::text[][], ARRAY[[1], [2]] || '{}'::int[], ARRAY[[1]] || NULL::int[],
  ARRAY['abc']::varchar(2)[], ARRAY[1.50]::text[];
--> {{1,2}} | {{1},{2}} | {{1}} | {ab} | {1.50}
SELECT ARRAY[[1, 2]]::text[];
--! NOT_SUPPORTED a cast of an array to fewer dimensions
SELECT (ARRAY[[1, 2], [3, 4]])[1:2][1];
--! NOT_SUPPORTED a slice in several dimensions
SELECT ((ARRAY[5, 6, 7])[2:3])[1], (ARRAY[[1, 2], [3, 4]])[2][1];
--> 6 | 3

-- Bytes and truth values
SELECT string_agg(b, '\xff'::bytea ORDER BY b) FROM (VALUES ('\x80'::bytea), (NULL), ('\x00')) v(b);
--> \x00ff80
SELECT left(sha256('\x00')::text, 10), length(encode(repeat('x', 57)::bytea, 'base64'));
--> \x6e340b9c | 77
SELECT concat(true, 1), concat_ws('-', false, NULL), format('%s %L', true, false), 'is ' || true,
  quote_literal(true), format('%*s|%-*s|', 3, 'a', 2, 'b');
--> t1 | f | t 'f' | is true | 'true' |   a|b |

-- Times
SELECT (DATE '2024-05-01', DATE '2024-05-03') OVERLAPS (DATE '2024-05-03', DATE '2024-05-04'),
  (DATE '2024-05-03', DATE '2024-05-01') OVERLAPS (DATE '2024-05-01', INTERVAL '0'),
  (TIME '10:00', INTERVAL '2 hours') OVERLAPS (TIME '11:00', NULL::time),
  (DATE '2024-05-01', NULL::date) OVERLAPS (DATE '2024-05-02', DATE '2024-05-04');
--> false | true | true | NULL
SELECT make_timestamp(2023, 12, 31, 23, 59, 60), TIME '00:00:00.0000025',
  date_trunc('day', TIMESTAMPTZ '2023-11-05 04:30Z', 'America/Havana');
--> 2024-01-01 00:00:00 | 00:00:00.000002 | 2023-11-05 05:00:00+00
SELECT TIME '23:59:59.5'::time(0);
--! NOT_SUPPORTED the time 24:00
SELECT date_trunc('decade', DATE '0003-01-01');
--! OUT_OF_RANGE before the year 1
SELECT to_char(TIMESTAMP '2024-03-09 04:05', 'yyyy-mm-ddThh24 Y,YYY B.C. TMMonth "a\"b" Mi');
--> 2024-03-09T04 2,024 A.D. March a"b M4
SELECT to_timestamp('2024 10 Fri', 'IYYY IW Dy'), to_date('2024 - 02', 'YYYY-MM'),
  to_date('120', 'YY'), to_timestamp('2024 7.46', 'YYYY SS.FF1');
--> 2024-03-08 00:00:00+00 | 2024-02-01 | 2120-01-01 | 2024-01-01 00:00:07.5+00
SELECT to_date('2024 10', 'YYYY IW');
--! INVALID_VALUE does not fit the pattern
SELECT to_timestamp('2024 -03', 'YYYY TZH'), to_timestamp('2024 -03', 'YYYY  TZH'),
  to_timestamp('2024 01:02-03', 'YYYY HH24:MI TZH'), to_timestamp('2024-03', 'YYYYTZH');
--> 2024-01-01 03:00:00+00 | 2023-12-31 21:00:00+00 | 2023-12-31 22:02:00+00 | 2024-01-01 03:00:00+00

-- A type that is a keyword can stand before a text too.
SELECT int '7' / 2, numeric '7' / 2, boolean 'yes', varchar 'a', float '0.25';
--> 3 | 3.5 | true | a | 0.25
