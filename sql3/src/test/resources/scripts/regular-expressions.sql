-- The match is the earliest, and of those the longest, whatever the order of the alternatives.
SELECT substring('stone' FROM 's|st|sto'), regexp_substr('xstone', 'st|stone|s'),
  regexp_replace('in inner', 'in|inner', '#', 'g'), regexp_count('aaaa', 'a|aa');
--> sto | stone | # # | 2
SELECT regexp_split_to_array('a<=b<c', '<|<='), regexp_instr('a<=b', '<|<=', 1, 1, 1);
--> {a,b,c} | 4
SELECT substring('xxxyxy' FROM 'x*(?:xy)*');
--> xxxyxy

-- Groups take as much as they can from left to right, and keep their last round.
SELECT regexp_match('pqrs', '(p|pq)(r|qrs)(s*)'), regexp_match('abab', '(a|b)*'),
  regexp_match('ab', '(?:(a)|(b))+'), regexp_match('b', '(a*)*b');
--> {pq,r,s} | {b} | {NULL,b} | {""}

-- The first quantifier says whether the whole match is the longest or the shortest.
SELECT regexp_match('k=12;v=345', '(.*?)(\d+)(.*)'), regexp_match('k=12;v=345', '(.*)(\d+?)(.*)'),
  regexp_match('k=12;v=345', '(?:(.*?)(\d+)(.*)){1,1}');
--> {k=,1,""} | {k=12;v=34,5,""} | {k=,12,;v=345}
SELECT regexp_replace('<a><b>', '<.+?>', '_', 'g'), substring('aaa' FROM 'a{1,3}?|b');
--> __ | aaa

-- Constraints
SELECT regexp_replace('cat concat cats', '\mcat\M', 'dog', 'g'),
  regexp_replace('1234567', '(?<=\d)(?=(\d{3})+$)', ',', 'g'), 'a1' ~ '^(?!\d)(?=.*\d)';
--> dog concat cats | 1,234,567 | true
SELECT regexp_count(E'a\nb\n', '^.', 1, 'n'), regexp_count(E'a\nb\n', '^.'), E'a\n' ~ 'a$',
  E'a\nb' ~ '(?n)a[^x]b', regexp_count('aaa', '^a', 2);
--> 2 | 1 | false | false | 0

-- Back references
SELECT regexp_match('the the end', '(\w+) \1'), 'abAB' ~* '^(ab)\1$', 'aab' ~ '^(a)(?:\1|b)*$',
  'b' ~ '(a)?b\1';
--> {the} | true | true | false
SELECT 'aaa' ~ '(a)(?:b|\1){2}';
--! NOT_SUPPORTED a back reference in a group that must occur several times

-- Escapes, brackets and flags
SELECT 'A' ~ '\x41', 'A' ~ '\101', 'a]' ~ '^[]a]+$', 'a-' ~ '^[a-]+$', 'a{' ~ 'a{', 'a.' ~ '***=a.',
  'ab' ~ '(?x) a b # two', 'a b' ~ '[[:alpha:]][[:space:]]\w';
--> true | true | true | true | true | true | true | true
SELECT regexp_replace('a😀b', '', '-', 'g'), regexp_instr('😀😀b', 'b'), regexp_match('😀b', '^(.)');
--> -a-😀-b- | 3 | {😀}
SELECT regexp_replace('ab', '(a)(x)?', '[\2\1\&\\\q]'), regexp_replace('a a a', 'a', 'b', 2, 2),
  regexp_substr('ab', 'b', 1, 1, '', 1), regexp_instr('xab', '(a)(b)', 1, 1, 0, '', 2);
--> [aa\\q]b | a a b | b | 3
SELECT 'a' ~ '\p{L}';
--! INVALID_ARGUMENT there is no escape \p
SELECT 'a' ~ 'a*+';
--! INVALID_ARGUMENT a quantifier has nothing to repeat
SELECT regexp_match('a', 'a', 'g');
--! INVALID_ARGUMENT can have no flag g
SELECT 'a' ~ '((a{255}){255}){255}';
--! LIMIT_EXCEEDED the regular expression is too complex

-- No pattern without back references is tried twice.
SELECT repeat('a', 5000) ~ '^(a+)+b', repeat('ab', 50000) ~ '^(a|b)*$',
  regexp_match(repeat('ab', 50000), '^(a|b)*$');
--> false | true | {b}

-- The operators bind as || does.
SELECT 'ab' ~ 'a' || '!', 'a' || 'b' !~* 'AB', 'ab' ~ ('a' || 'c');
--> true! | false | false

-- SIMILAR TO
SELECT 'abc' SIMILAR TO '(a|ab)c', 'a.c' SIMILAR TO 'a[%.]c', 'abc' SIMILAR TO 'a\"b\"c',
  'a\c' SIMILAR TO 'a[\]c' ESCAPE '', substring('key=value' FROM '%=#"_*#"' FOR '#');
--> true | true | true | true | value

-- LIKE
SELECT 'a😀b' LIKE 'a_b', 'a😀' LIKE '%__', '😀' LIKE '%__', 'abab' LIKE '%a_a%', 'ab' LIKE 'ab%b',
  'a_' LIKE '%\_', 'aXb' ILIKE '%x%B';
--> true | true | false | true | false | true | true
SELECT repeat('a', 300000) LIKE '%' || repeat('a', 100000) || 'b%',
  strpos(repeat('a', 300000) || 'b', repeat('a', 100000) || 'b');
--> false | 200001
