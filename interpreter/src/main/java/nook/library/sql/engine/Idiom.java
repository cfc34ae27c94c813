package nook.library.sql.engine;

import org.jspecify.annotations.Nullable;

/**
 * What the engines write differently: for DuckDB, PostgreSQL and Spark, with operands as {@code
 * {0}}. Null stands for DuckDB's form.
 */
public enum Idiom {
  /**
   * A boolean that raises an error with some text. PostgreSQL has no such function, but names the
   * text that it cannot cast; {@code random} keeps it from trying that while it plans.
   */
  FAIL(
      "cast(error({0}) as boolean)",
      "cast({0} || left(cast(random() as text), 0) as boolean)",
      "cast(raise_error({0}) as boolean)"),
  /** A number that grows from row to row, as they come. */
  POSITION("row_number() over ()", null, "monotonically_increasing_id()"),
  /** Text that is ordered by code point. */
  BY_CODE_POINT("{0}", "({0} collate \"C\")", null),
  FLOOR(
      "floor({0})", null, "case when abs({0}) < 4e15 then cast(floor({0}) as double) else {0} end"),
  /** Of a whole float. PostgreSQL's numeric would keep only 15 digits. */
  TO_INTEGER("cast({0} as hugeint)", "cast({0} as bigint)", "cast({0} as bigint)"),
  /** Of two integers that leave no remainder. */
  QUOTIENT("({0} // {1})", "div({0}, {1})", "cast({0} / {1} as decimal(38, 0))"),
  SUM_OF_INTEGERS("sum({0})", null, "sum(cast({0} as decimal(38, 0)))"),
  /** PostgreSQL's is no window function, so there it is worked out from ranks. */
  QUANTILE("quantile_cont({0}, {1})", "", "percentile({0}, {1})"),
  FLOAT_TEXT(
      "cast({0} as varchar)",
      "case when {0} = 0 then cast({0} as text) || '.0'"
          + " when abs({0}) >= 1e16 or abs({0}) < 1e-4"
          + " then replace(lower(cast({0} as text)), 'infinity', 'inf')"
          + " else cast(cast(cast({0} as text) as numeric) as text)"
          + " || case when {0} = floor({0}) then '.0' else '' end end",
      "case when {0} = 0 or abs({0}) >= 1e-3 and abs({0}) < 1e7 then cast({0} as string)"
          + " when isnan({0}) or abs({0}) = double('inf')"
          + " then replace(lower(cast({0} as string)), 'infinity', 'inf')"
          + " when abs({0}) < 9e15 and {0} % 1 = 0 then cast(cast({0} as bigint) as string) || '.0'"
          + " when {1} then null end"),
  CONTAINS("contains({0}, {1})", "(strpos({0}, {1}) > 0)", null),
  STARTS_WITH("starts_with({0}, {1})", null, "startswith({0}, {1})"),
  ENDS_WITH("ends_with({0}, {1})", "(right({0}, length({1})) = {1})", "endswith({0}, {1})"),
  TRIM("trim({0}, {1})", "btrim({0}, {1})", "btrim({0}, {1})"),
  MATCHES("regexp_matches({0}, {1})", "({0} ~ {1})", "({0} rlike {1})"),
  UPPER(
      "upper(replace({0}, 'ß', 'SS'))",
      "(upper({0} collate \"und-x-icu\") collate \"C\")", "upper({0})"),
  /** DuckDB maps one letter to one, so it needs help with a dotted I and a final sigma. */
  LOWER(
      "lower(regexp_replace(replace({0}, 'İ', 'i' || chr(775)),"
          + " '([\\p{Lu}\\p{Ll}][\\pM''.]*)Σ([\\pM''.]*(?:[^\\p{Lu}\\p{Ll}\\pM''.]|$))', '\\1ς\\2',"
          + " 'g'))",
      "(lower({0} collate \"und-x-icu\") collate \"C\")", "lower({0})"),
  LIST_LENGTH("len({0})", "cardinality({0})", "size({0})"),
  TO_JSON(
      "cast(to_json({0}) as varchar)",
      "cast(to_json({0}) as text)", "to_json({0}, map('ignoreNullFields', 'false'))"),
  WEEKDAY("isodow({0})", "extract(isodow from {0})", "(weekday({0}) + 1)"),
  ADD_MONTHS(
      "cast({0} + to_months({1}) as date)",
      "cast({0} + make_interval(months => {1}) as date)", "add_months({0}, {1})"),
  DAYS_BETWEEN("({1} - {0})", null, "datediff({1}, {0})");

  private final String duckDb;
  private final String postgreSql;
  private final String spark;

  Idiom(String duckDb, @Nullable String postgreSql, @Nullable String spark) {
    this.duckDb = duckDb;
    this.postgreSql = postgreSql == null ? duckDb : postgreSql;
    this.spark = spark == null ? duckDb : spark;
  }

  public String in(SqlDialect dialect, String... operands) {
    return fill(
        dialect == SqlDialect.DUCKDB ? duckDb : dialect == SqlDialect.SPARK ? spark : postgreSql,
        operands);
  }

  /** Fills a template in one pass, so that an operand's own text is never looked into. */
  public static String fill(String template, String... operands) {
    StringBuilder sql = new StringBuilder();
    for (int i = 0; i < template.length(); i++) {
      char c = template.charAt(i);
      if (c == '{' && Character.isDigit(template.charAt(i + 1))) {
        sql.append(operands[template.charAt(i + 1) - '0']);
        i += 2;
      } else {
        sql.append(c);
      }
    }
    return sql.toString();
  }
}
