-- Rows.
SELECT ROW(1, 'a b', NULL, TRUE, ARRAY[1, 2]), (ROW(1, 2)).f2;
--> (1,"a b",,t,"{1,2}") | 2
SELECT (r).f1::TEXT, (r).f2 FROM (SELECT ROW(id, v) AS r FROM (VALUES (2, 'b'), (1, 'a')) t(id, v)) x
  ORDER BY r;
--> 1 | a
--> 2 | b
SELECT ROW(1, NULL) = ROW(1, NULL), ROW(1, NULL) = ROW(2, NULL), (1, 2) < (1, 3);
--> NULL | false | true
SELECT (1, NULL) < (2, 1), (1, 2) <> (1, 2), (1, 2) IN ((1, 2), (3, 4)), ROW(1, NULL) IS NULL;
--> true | false | true | false
SELECT ROW(NULL, NULL) IS NULL, ROW(1, NULL) IS NOT NULL, (1, 2) IS DISTINCT FROM (1, 2);
--> true | false | false
SELECT ROW(1, 2)::TEXT, ARRAY[ROW(1, 'a,b')];
--> (1,2) | {"(1,\"a,b\")"}
SELECT r = s, r < s FROM (SELECT ROW(1, NULL::INT) r, ROW(1, NULL::INT) s) x;
--> true | false

-- Arrays: constructors, casts, comparisons and slices.
SELECT ARRAY[[1, 2], [3, 4]], ARRAY[ARRAY[1], ARRAY[2]], ARRAY[]::INT[], ARRAY[NULL];
--> {{1,2},{3,4}} | {{1},{2}} | {} | {NULL}
SELECT ARRAY[1, NULL, 2.5], ARRAY['a', 'NULL', '', 'x"y\z'], ARRAY[TRUE, FALSE];
--> {1,NULL,2.5} | {a,"NULL","","x\"y\\z"} | {t,f}
SELECT ARRAY[DATE '2024-01-01', TIMESTAMP '2024-01-01 10:00'], ARRAY[1, '2'];
--> {"2024-01-01 00:00:00","2024-01-01 10:00:00"} | {1,2}
SELECT '{1,2}'::INT[]::TEXT[], CAST(ARRAY[1.6] AS INTEGER ARRAY), ARRAY[1] || NULL;
--> {1,2} | {2} | {1}
SELECT NULL::INT[] || 1, ARRAY[1, 2] < ARRAY[1, 2, 0], ARRAY[1, NULL] = ARRAY[1, NULL];
--> {1} | true | true
SELECT 1 = ANY(ARRAY[2, NULL]), NULL = ANY(ARRAY[]::INT[]), 1 = ANY(NULL::INT[]);
--> NULL | false | NULL
SELECT 1.0 = ANY(ARRAY[1]), ARRAY[1, 2]::TEXT, (ARRAY[1, 2, 3])[2:3], (ARRAY[1, 2, 3])[3:1];
--> true | {1,2} | {2,3} | {}
SELECT '{1,x}'::INT[];
--! INVALID_VALUE 'x' is not a valid INTEGER
SELECT '{1,'::INT[];
--! INVALID_VALUE '{1,' is not a valid INTEGER[]
SELECT ARRAY[1] || 'a'::TEXT;
--! TYPE_MISMATCH || cannot be applied to (INTEGER[], VARCHAR)
SELECT ARRAY[1, 'a'::TEXT];
--! TYPE_MISMATCH array cannot be applied to (INTEGER, VARCHAR)

-- Functions on arrays.
SELECT array_append(ARRAY[1], 2), array_prepend(0, ARRAY[1]), array_cat(ARRAY[1], ARRAY[2.5]);
--> {1,2} | {0,1} | {1,2.5}
SELECT array_position(ARRAY['a', 'b'], 'b'), array_positions(ARRAY[1, 2, 1], 1);
--> 2 | {1,3}
SELECT array_remove(ARRAY[1, NULL, 2], NULL), array_replace(ARRAY[1, 2], 2, 3);
--> {1,2} | {1,3}
SELECT array_to_string(ARRAY[1, NULL, 2], ',', '*'), array_to_string(ARRAY[TRUE, NULL], ',');
--> 1,*,2 | t
SELECT string_to_array('a,b,,c', ',', ''), string_to_array('abc', NULL), string_to_array('', ',');
--> {a,b,NULL,c} | {a,b,c} | {}
SELECT array_length(ARRAY[]::INT[], 1), array_upper(ARRAY[5, 6], 1), array_lower(ARRAY[5], 1);
--> NULL | 2 | 1
SELECT array_ndims(ARRAY[[1]]), array_dims(ARRAY[[1, 2]]), array_fill(7, ARRAY[3]);
--> 2 | [1:1][1:2] | {7,7,7}
SELECT trim_array(ARRAY[1, 2, 3], 1), ARRAY[[1, 2]] || ARRAY[3, 4];
--> {1,2} | {{1,2},{3,4}}
SELECT unnest(ARRAY[1, 2]);
--> 1
--> 2
SELECT * FROM unnest(ARRAY[1, 2]);
--> 1
--> 2

-- Where PostgreSQL differs, or has no such syntax.
SELECT (CAST('(1,"b c")' AS ROW(x INT, y TEXT))).y, (ARRAY[[1, 2], [3]])[2], ARRAY['a'] || 'b';
--> b c | {3} | {a,b}
SELECT (ROW(1, 2)).f3;
--! UNKNOWN_COLUMN ROW(f1 INTEGER, f2 INTEGER) has no field f3

-- Joined numbers keep the digits of their type.
SELECT array_to_string(array_agg(n::DECIMAL(5,2) ORDER BY n), ' ', '-') FROM (VALUES (1.5), (2), (NULL)) v (n);
--> 1.50 2.00 -
