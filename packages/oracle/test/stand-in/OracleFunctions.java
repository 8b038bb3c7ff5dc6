import java.nio.charset.StandardCharsets;
import java.sql.*;
import java.text.Collator;
import java.util.*;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import org.h2.tools.SimpleResultSet;

/** The functions of Oracle's that H2 lacks or has otherwise. Text is counted in code points, and is null if empty. */
public class OracleFunctions {
  public static Integer length(String text) {
    return text == null ? null : text.codePointCount(0, text.length());
  }

  public static String substr(String text, Long from) {
    return substr(text, from, (long) Integer.MAX_VALUE);
  }

  public static String substr(String text, Long from, Long count) {
    if (text == null || from == null || count == null || count < 1) return null;
    int length = length(text);
    long start = from < 0 ? length + from : Math.max(from - 1, 0);
    if (start < 0 || start >= length) return null;
    int end = (int) Math.min(length, start + count);
    return text.substring(text.offsetByCodePoints(0, (int) start), text.offsetByCodePoints(0, end));
  }

  public static Integer instr(String text, String sought) {
    return instr(text, sought, 1L);
  }

  public static Integer instr(String text, String sought, Long from) {
    if (text == null || sought == null || from == null) return null;
    if (from < 1 || from > length(text)) return 0;
    int found = text.indexOf(sought, text.offsetByCodePoints(0, from.intValue() - 1));
    return found < 0 ? 0 : text.codePointCount(0, found) + 1;
  }

  public static String upper(String text) {
    return mapped(text, Character::toUpperCase);
  }

  public static String lower(String text) {
    return mapped(text, Character::toLowerCase);
  }

  static String mapped(String text, IntUnaryOperator change) {
    return text == null ? null : new String(text.codePoints().map(change).toArray(), 0, length(text));
  }

  public static String ltrim(String text, String set) {
    int start = 0;
    while (text != null && start < text.length() && set.indexOf(text.charAt(start)) >= 0) start++;
    return text == null || start == text.length() ? null : text.substring(start);
  }

  public static String rtrim(String text) {
    return rtrim(text, " ");
  }

  public static String rtrim(String text, String set) {
    int end = text == null ? 0 : text.length();
    while (end > 0 && set.indexOf(text.charAt(end - 1)) >= 0) end--;
    return end == 0 ? null : text.substring(0, end);
  }

  /** REGEXP_LIKE. Within brackets a backslash is a member, as are a leading ] and a - at either end. */
  public static Boolean matches(String text, String posix) {
    if (text == null || posix == null) return null;
    StringBuilder java = new StringBuilder();
    int[] codes = posix.codePoints().toArray();
    for (int at = 0; at < codes.length; at++) {
      java.appendCodePoint(codes[at]);
      if (codes[at] == '\\') java.appendCodePoint(codes[++at]);
      else if (codes[at] == '[') {
        if (codes[at + 1] == '^') java.appendCodePoint(codes[++at]);
        for (int first = ++at; at == first || codes[at] != ']'; at++) {
          boolean isRange = codes[at] == '-' && at > first && codes[at + 1] != ']';
          java.append(isRange ? "-" : "\\x{" + Integer.toHexString(codes[at]) + "}");
        }
        java.append(']');
      }
    }
    return Pattern.compile(java.toString(), Pattern.DOTALL).matcher(text).find();
  }

  /** NLSSORT with a multilingual sort. */
  public static String sortKey(String text) {
    return text == null ? null : HexFormat.of().formatHex(Collator.getInstance(Locale.ROOT).getCollationKey(text).toByteArray());
  }

  /** For JSON_TABLE, whose document session.ts has turned into lines of Base64 values. */
  public static ResultSet rows(String lines, int width) {
    SimpleResultSet rows = new SimpleResultSet();
    for (int i = 0; i < width; i++) rows.addColumn("V" + i, Types.VARCHAR, 8000, 0);
    if (lines != null) lines.lines().forEach(line -> rows.addRow(Arrays.stream(line.split(" ")).map(OracleFunctions::decoded).toArray()));
    return rows;
  }

  static String decoded(String base64) {
    return new String(Base64.getDecoder().decode(base64), StandardCharsets.UTF_8);
  }
}
