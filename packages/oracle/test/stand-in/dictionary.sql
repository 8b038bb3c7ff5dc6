-- The views of Oracle's data dictionary that the adapter reads, made from H2's own catalogue.
SET COLLATION "CHARSET_UTF-8";
SET OPTIMIZE_REUSE_RESULTS 0;
CREATE SCHEMA sys;

CREATE VIEW sys.product_component_version(product, version) AS SELECT 'Oracle stand-in on H2', H2VERSION();
CREATE VIEW sys.nls_database_parameters(parameter, value) AS SELECT 'NLS_CHARACTERSET', 'AL32UTF8';
CREATE VIEW sys.all_objects(owner, object_name, object_type) AS SELECT 'SYS', 'DBMS_LOCK', 'PACKAGE';

CREATE VIEW sys.user_tables(table_name, dropped, nested, secondary, iot_name) AS
  SELECT table_name, 'NO', 'NO', 'N', CAST(NULL AS VARCHAR) FROM information_schema.tables
  WHERE table_schema = 'PUBLIC' AND table_type = 'BASE TABLE';
CREATE VIEW sys.user_views(view_name, text) AS
  SELECT table_name, view_definition FROM information_schema.views WHERE table_schema = 'PUBLIC';
CREATE VIEW sys.user_tab_comments(table_name, comments) AS
  SELECT table_name, remarks FROM information_schema.tables WHERE table_schema = 'PUBLIC';
CREATE VIEW sys.user_col_comments(table_name, column_name, comments) AS
  SELECT table_name, column_name, remarks FROM information_schema.columns WHERE table_schema = 'PUBLIC';
CREATE VIEW sys.user_triggers(table_name, trigger_name) AS
  SELECT event_object_table, trigger_name FROM information_schema.triggers;

-- This undoes what translate.ts does to types: lengths are doubled, and a LOB is a type without a length.
CREATE VIEW sys.user_tab_cols(table_name, column_name, column_id, data_type, char_length, char_used, data_precision,
    data_scale, nullable, data_default, identity_column, virtual_column, hidden_column) AS
  SELECT table_name, column_name, ordinal_position,
    CASE data_type
      WHEN 'CHARACTER VARYING' THEN CASE WHEN character_maximum_length > 8000 THEN 'CLOB' ELSE 'VARCHAR2' END
      WHEN 'CHARACTER' THEN 'CHAR'
      WHEN 'BINARY VARYING' THEN CASE WHEN character_maximum_length > 2000 THEN 'BLOB' ELSE 'RAW' END
      WHEN 'DOUBLE PRECISION' THEN 'BINARY_DOUBLE'
      WHEN 'TIMESTAMP' THEN 'TIMESTAMP(' || datetime_precision || ')'
      WHEN 'TIMESTAMP WITH TIME ZONE' THEN 'TIMESTAMP(' || datetime_precision || ') WITH TIME ZONE'
      ELSE CASE WHEN numeric_precision IS NULL THEN data_type ELSE 'NUMBER' END
    END,
    CASE WHEN data_type = 'CHARACTER' THEN character_maximum_length
      WHEN data_type = 'CHARACTER VARYING' AND character_maximum_length <= 8000 THEN character_maximum_length / 2
      ELSE 0 END,
    'C',
    CASE WHEN data_type = 'NUMERIC' AND numeric_precision <= 38 THEN numeric_precision END,
    COALESCE(datetime_precision, CASE WHEN data_type <> 'NUMERIC' OR numeric_precision <= 38 THEN numeric_scale END),
    LEFT(is_nullable, 1), column_default, is_identity, CASE is_generated WHEN 'ALWAYS' THEN 'YES' ELSE 'NO' END, 'NO'
  FROM information_schema.columns WHERE table_schema = 'PUBLIC';

-- H2 indexes each foreign key by itself, which Oracle does not.
CREATE VIEW sys.user_indexes(table_name, index_name, uniqueness, index_type) AS
  SELECT table_name, index_name, CASE index_type_name WHEN 'INDEX' THEN 'NONUNIQUE' ELSE 'UNIQUE' END, 'NORMAL'
  FROM information_schema.indexes WHERE table_schema = 'PUBLIC' AND NOT (is_generated AND index_type_name = 'INDEX');
CREATE VIEW sys.user_ind_columns(table_name, index_name, column_name, column_position) AS
  SELECT table_name, index_name, column_name, ordinal_position FROM information_schema.index_columns;

CREATE VIEW sys.user_constraints(table_name, constraint_name, constraint_type, index_name, r_owner, r_constraint_name,
    delete_rule) AS
  SELECT k.table_name, k.constraint_name, CASE k.constraint_type WHEN 'FOREIGN KEY' THEN 'R' ELSE LEFT(k.constraint_type, 1) END,
    k.index_name, USER, r.unique_constraint_name, REPLACE(r.delete_rule, 'RESTRICT', 'NO ACTION')
  FROM information_schema.table_constraints k
  LEFT JOIN information_schema.referential_constraints r ON r.constraint_name = k.constraint_name;
CREATE VIEW sys.all_cons_columns(owner, table_name, constraint_name, column_name, position) AS
  SELECT USER, table_name, constraint_name, column_name, ordinal_position FROM information_schema.key_column_usage;
CREATE VIEW sys.user_cons_columns AS SELECT * FROM sys.all_cons_columns;

CREATE ALIAS sys.oracle_length DETERMINISTIC FOR 'OracleFunctions.length';
CREATE ALIAS sys.oracle_substr DETERMINISTIC FOR 'OracleFunctions.substr';
CREATE ALIAS sys.oracle_instr DETERMINISTIC FOR 'OracleFunctions.instr';
CREATE ALIAS sys.oracle_upper DETERMINISTIC FOR 'OracleFunctions.upper';
CREATE ALIAS sys.oracle_lower DETERMINISTIC FOR 'OracleFunctions.lower';
CREATE ALIAS sys.oracle_ltrim DETERMINISTIC FOR 'OracleFunctions.ltrim';
CREATE ALIAS sys.oracle_rtrim DETERMINISTIC FOR 'OracleFunctions.rtrim';
CREATE ALIAS sys.oracle_matches DETERMINISTIC FOR 'OracleFunctions.matches';
CREATE ALIAS sys.oracle_sort_key DETERMINISTIC FOR 'OracleFunctions.sortKey';
CREATE ALIAS sys.oracle_rows DETERMINISTIC FOR 'OracleFunctions.rows';
