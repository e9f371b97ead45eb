-- Text.
SELECT 'a' || 1 + 2, 1 || 'a', 'a' || NULL, 'a' || 1.50, 'a' || TRUE;
--> a3 | 1a | NULL | a1.50 | atrue
SELECT concat('a', NULL, 1, DATE '2024-01-01'), concat_ws('-', 1, NULL, 'b'), length('a😀');
--> a12024-01-01 | 1-b | 2
SELECT octet_length('é'), bit_length('é'), upper('éß'), lower('ÀΣ'), initcap('hELLO wor_ld 1st');
--> 2 | 16 | Éß | àσ | Hello Wor_Ld 1st
SELECT reverse('a😀b'), position('b' IN 'abc'), strpos('abc', 'c');
--> b😀a | 2 | 3
SELECT substring('hello' FROM 2 FOR 2), substring('hello' FOR 2), substring('hello', 0, 3);
--> el | he | he
SELECT substring('hello' FROM 'l+'), substring('a12' FROM '([a-z])\d'), substr('hello', -1, 4);
--> ll | a | he
SELECT left('abc', -1), right('abc', 2), lpad('a', 4, 'xy'), rpad('abc', 2);
--> ab | bc | xyxa | ab
SELECT trim(BOTH 'x' FROM 'xax'), trim('  a '), trim(LEADING FROM ' a '), btrim('xyax', 'xy');
--> a | a | a  | a
SELECT replace('aXbX', 'X', '--'), replace('ab', '', 'x'), translate('abc', 'ab', 'x');
--> a--b-- | ab | xc
SELECT overlay('abcdef' PLACING 'X' FROM 2 FOR 3), split_part('a,b', ',', -1);
--> aXef | b
SELECT split_part('a,b', ',', 5), starts_with('abc', 'ab'), ascii('😀'), chr(955), repeat('ab', 2);
-->  | true | 128512 | λ | abab
SELECT md5('abc'), sha256('abc'), to_hex(255), to_hex(-1), position('a' || 'b' IN 'cab');
--> 900150983cd24fb0d6963f7d28e17f72 | \xba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad | ff | ffffffff | 2
SELECT char_length('abc'), E'a\tb', U&'\0041', 'abc'::char(2), 'abc'::VARCHAR(2);
--> 3 | a	b | A | ab | ab
SELECT 'a'::character varying;
--> a
SELECT chr(0);
--! INVALID_ARGUMENT there is no character with the code 0
SELECT length(123);
--! TYPE_MISMATCH length cannot be applied to (INTEGER)

-- Formatting, binary strings and UUIDs.
SELECT format('%s-%I-%L-%L %%', 1, 'A b', 'it''s', NULL), format('%2$s %1$s %s', 'a', 'b');
--> 1-"A b"-'it''s'-NULL % | b a b
SELECT format('[%5s][%-5s]', 'a', 'b'), quote_ident('select'), quote_ident('abc');
--> [    a][b    ] | "select" | abc
SELECT quote_literal('a\b'), quote_nullable(NULL), encode('abc', 'base64');
--> E'a\\b' | NULL | YWJj
SELECT encode('\x00ff41', 'escape'), encode('abc'::BYTEA, 'hex'), decode('YWJj', 'base64');
--> \000\377A | 616263 | \x616263
SELECT convert_from('\xc3a9', 'UTF8'), convert_to('é', 'UTF8'), 'ab'::BYTEA || 'c'::BYTEA;
--> é | \xc3a9 | \x616263
SELECT length('\x0001'::BYTEA), substring('\x010203'::BYTEA FROM 2), get_byte('\xff', 0);
--> 2 | \x0203 | 255
SELECT md5('a'::BYTEA), length(gen_random_uuid()::TEXT), gen_random_uuid() = gen_random_uuid();
--> 0cc175b9c0f1b6a831c399e269772661 | 36 | false
SELECT count(DISTINCT gen_random_uuid()), count(DISTINCT random()) FROM (VALUES (1), (1), (2)) v(x);
--> 3 | 3
SELECT count(DISTINCT r) FROM (SELECT random() r FROM generate_series(1, 50)) x;
--> 50
SELECT UUID '{a0eebc999c0b4ef8bb6d6bb9bd380a11}';
--> a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11
SELECT format('%d', 1);
--! INVALID_ARGUMENT format does not know %d
SELECT decode('zz', 'hex');
--! INVALID_VALUE '\xzz' is not a valid BYTEA
SELECT 'x'::UUID;
--! INVALID_VALUE 'x' is not a valid UUID

-- Patterns.
SELECT 'abc' ILIKE 'A%', 'abc' NOT ILIKE 'A%', 'a%' LIKE 'a!%' ESCAPE '!', 'abc' NOT LIKE 'b%';
--> true | false | true | true
SELECT 'abc' SIMILAR TO '(a|b)%', 'a.c' SIMILAR TO 'a._', 'abc' NOT SIMILAR TO '[a-c]{3}';
--> true | true | false
SELECT 'abc' ~ '^a.c$', 'ABC' ~* 'b', 'abc' !~ 'd', 'abc' !~* 'B';
--> true | true | true | false
SELECT 'a1' ~ '^[[:alpha:]][[:digit:]]$', 'a b' ~ '\mb', 'a]' ~ '[]x]', 'a[' ~ '[[]';
--> true | true | true | true
SELECT 'a' ~ 'a' AND 'b' ~ 'c', 'abc' LIKE 'a%' = TRUE;
--> false | true
SELECT regexp_replace('abab', '(a)(b)', '\2\1$', 'g'), regexp_replace('Abc', 'a', '[\&]', 'i');
--> ba$ba$ | [A]bc
SELECT regexp_replace('abc', 'x*', '-', 'g'), regexp_match('a1', '(\w)(\d)(x)?');
--> -a-b-c- | {a,1,NULL}
SELECT (regexp_match('ab12', '\d+'))[1], regexp_split_to_array('a  b c', '\s+');
--> 12 | {a,b,c}
SELECT regexp_split_to_array('abc', ''), regexp_count('abab', 'b');
--> {a,b,c} | 2
SELECT regexp_substr('a1b22', '\d+', 1, 2), regexp_instr('abab', 'b', 3);
--> 22 | 4
SELECT regexp_like('A', 'a', 'i');
--> true
SELECT 'a' ~ '(';
--! INVALID_ARGUMENT the regular expression '(' is not valid: a parenthesis is never closed

-- Numbers.
SELECT round(2.5), round(2.5::float8), round(1234.567, -2), round(1.5, 3), trunc(-1.99, 1);
--> 3 | 2 | 1200 | 1.5 | -1.9
SELECT floor(-1.5), ceil(1.2), ceiling(1.2::float8), floor(7)/2, sign(-2.5), abs(-3), mod(7, 3);
--> -2 | 2 | 2 | 3.5 | -1 | 3 | 1
SELECT 7.5 % 2, 2 ^ 10, -2 ^ 2, 2 * 3 ^ 2, round(power(2, 0.5), 4), pow(2, -1), sqrt(2);
--> 1.5 | 1024 | 4 | 18 | 1.4142 | 0.5 | 1.4142135623730951
SELECT round(sqrt(2.0), 5), exp(1), log(100), log(2, 8), log10(1000), pi(), degrees(pi());
--> 1.41421 | 2.718281828459045 | 2 | 3 | 3 | 3.141592653589793 | 180
SELECT radians(180), sin(1), atan2(1, 2), div(7, 2), gcd(12, 18), lcm(4, 6), factorial(20);
--> 3.141592653589793 | 0.8414709848078965 | 0.4636476090008061 | 3 | 6 | 12 | 2432902008176640000
SELECT width_bucket(5.35, 0.024, 10.06, 5), greatest(1, 2.5, NULL), least('b', 'a');
--> 3 | 2.5 | a
SELECT greatest(DATE '2024-01-01', '2025-01-01'), nullif(1, 1), coalesce(NULL, 2), 1e20::float8;
--> 2025-01-01 | NULL | 2 | 1e+20
SELECT 'NaN'::float8, 1.10 + 2, '1' + 1, 1::boolean, 1::int8, 1::double precision / 3;
--> NaN | 3.1 | 2 | true | 1 | 0.3333333333333333
SELECT round(NULL), abs(NULL), upper(NULL);
--> NULL | NULL | NULL
SELECT sqrt(-1);
--! OUT_OF_RANGE sqrt has no finite result for -1
SELECT ln(0);
--! OUT_OF_RANGE ln has no finite result for 0

-- Numbers as text.
SELECT to_char(1234.5, '9,999.99'), to_char(-12, '9999'), to_char(0.5, '9.99');
-->  1,234.50 |   -12 |   .50
SELECT to_char(0.5, '0.99'), to_char(5, 'FM000'), to_char(1234567.891, 'FM9,999,999.00');
-->  0.50 | 005 | 1,234,567.89
SELECT to_char(1.5, 'FM99.99'), to_char(1, 'FM99.99'), to_char(0, '999'), to_char(0, 'FM9.99');
--> 1.5 | 1. |    0 | 0.
SELECT to_char(0, '99.9'), to_char(12345, '999'), to_char(-123.4, '99.9'), to_char(12, 'S999');
-->    .0 |  ### | -##.# |  +12
SELECT to_char(-12, '999MI'), to_char(12.5, '990.0%'), to_char(12, '$999');
-->  12- |   12.5% | $  12
SELECT to_char(12, 'FM$9,990.00'), to_char(12, '9G999D99'), to_number('1,234.50', '9,999.99');
--> $12.00 |     12.00 | 1234.5
SELECT to_number('-12', 'S99');
--> -12

-- Where PostgreSQL differs, or has no such syntax.
SELECT {fn ucase('a')}, {fn lcase('A')}, {fn ifnull(NULL, 1)}, {fn locate('b', 'abb', 3)},
  {fn mod(5, 2)}, {fn convert(1, SQL_VARCHAR)};
--> A | a | 1 | 3 | 1 | 1
SELECT power(1.05, 10), x'00ff', round(1.25e0, 1);
--> 1.6288946267774414 | \x00ff | 1.3
SELECT repeat('a', 60) ~ '^(a|aa)+\1b$';
--> false
SELECT to_char(1, 'RN');
--! NOT_SUPPORTED the number pattern 'RN' is not supported
