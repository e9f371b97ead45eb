SELECT 7 / 2, -7 / 2, -7 % 2, 7.0 / 2, 0.1 + 0.2, 1e0 / 4;
--> 3 | -3 | -1 | 3.5 | 0.3 | 0.25
SELECT 2147483647 + 1;
--! OUT_OF_RANGE range
SELECT 2147483647::bigint + 1, sum(n) FROM (VALUES (9223372036854775807), (1)) v(n);
--> 2147483648 | 9223372036854775808
SELECT 1 / 0;
--! DIVISION_BY_ZERO zero
SELECT CASE WHEN n = 0 THEN 0 ELSE 6 / n END, CASE WHEN n > 9 THEN 'x'::int END FROM (VALUES (0), (2)) v(n);
--> 0 | NULL
--> 3 | NULL
SELECT round(2.5), round(2.5::float8), round(-1.25, 1), trunc(1.99), floor(-1.5), abs(-4), power(2, 10);
--> 3 | 2 | -1.3 | 1 | -2 | 4 | 1024
SELECT sqrt(-1);
--! OUT_OF_RANGE no finite result

-- A cast takes only the operand before it, and it rounds or cuts.
SELECT 1 + '2'::int * 3, 1.5::int, 1.005::decimal(4, 2), 1.50::text, 'abc'::varchar(2), true::int;
--> 7 | 2 | 1.01 | 1.50 | ab | 1
SELECT 'two'::int;
--! INVALID_VALUE 'two' is not a valid INTEGER
SELECT DATE '2024-01-01'::int;
--! TYPE_MISMATCH DATE to type INTEGER

SELECT NULL AND false, NULL OR true, NOT NULL, NULL = NULL, 1 NOT IN (2, NULL), NULL IS NOT TRUE;
--> false | true | NULL | NULL | NULL | true
SELECT coalesce(NULL, 2), nullif(3, 3), greatest(1, NULL, 2), 1 IS DISTINCT FROM NULL;
--> 2 | NULL | 2 | true

SELECT 'a' || 1 || true, 'a' || NULL, concat('a', NULL, 2), concat_ws('-', 'a', NULL, 'b');
--> a1true | NULL | a2 | a-b
SELECT length('a😀b'), substr('a😀b', 2, 1), position('b' IN 'a😀b'), left('abc', -1), right('abc', 2);
--> 3 | 😀 | 3 | ab | bc
SELECT lpad('7', 3, '0'), rpad('abc', 2), trim(LEADING 'xy' FROM 'yxay'), upper('é'), replace('aba', 'a', '');
--> 007 | ab | ay | É | b
SELECT 'abc' LIKE 'a_c', 'abc' LIKE '%b', '5%' LIKE '_\%', 'Abc' ILIKE 'a%C', 'ab' NOT LIKE 'a%', 'abc' ~ 'b';
--> true | false | true | true | false | true
SELECT repeat('a', 60) LIKE repeat('%a', 30) || '%b';
--> false
SELECT $$it's$$, $q$a$$b$q$, upper('"); throw null; //\');
--> it's | a$$b | "); THROW NULL; //\
-- Texts of different lengths are not padded.
SELECT t || '.' FROM (VALUES ('a'), ('bbb')) v(t);
--> a.
--> bbb.

SELECT DATE '2024-02-28' + 2, DATE '2024-03-01' - DATE '2024-02-01', DATE '2024-01-31' + INTERVAL '1 month';
--> 2024-03-01 | 29 | 2024-02-29 00:00:00
SELECT TIMESTAMP '2024-01-01 00:00:00.000001' - INTERVAL '100' MINUTE, date_trunc('quarter', DATE '2024-05-05');
--> 2023-12-31 22:20:00.000001 | 2024-04-01 00:00:00
SELECT extract(DOW FROM DATE '2024-03-03'), extract(SECOND FROM TIME '10:00:01.5'), DATE '2024-03-03' > '2024-3-2';
--> 0 | 1.5 | true
SELECT to_char(TIMESTAMP '2024-03-03 17:05:00', 'YYYY/MM/DD HH24'), current_date > DATE '2024-01-01';
--> 2024/03/03 17 | true
SELECT count(DISTINCT r) FROM (SELECT random() AS r FROM (VALUES (1), (1), (1)) v(n)) s;
--> 3

-- Likely names need no quotes.
SELECT sum(value + year + count + result) FROM (VALUES (1, 2, 3, 4)) date(value, year, count, result);
--> 10
SELECT 1 WHERE 1 != 1;

SELECT 2 << 3;
--! NOT_SUPPORTED <<
SELECT 7 // 2;
--! SYNTAX syntax error
SELECT +s, + -n FROM (VALUES ('a', 1)) v(s, n);
--> a | -1
SELECT NULL < n * n, n IS DISTINCT FROM NULL FROM (VALUES (100000), (100001)) v(n) WHERE n = 100000;
--> NULL | true
SELECT nothing(1);
--! NOT_SUPPORTED the function nothing
SELEC 1;
--! SYNTAX a query starts with SELECT
SELECT (1 + ;
--! SYNTAX ends too early
