import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.*;
import java.util.function.IntUnaryOperator;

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

  public static Duration interval(BigDecimal count, String unit) {
    if (count == null) return null;
    return unit.equals("DAY") ? Duration.ofDays(count.longValue()) : Duration.ofNanos(count.movePointRight(9).longValue());
  }

  /** For JSON_TABLE, whose document session.ts has turned into lines of Base64 values. */
  public static String[] column(String rows, int index) {
    return rows.lines()
        .map(row -> new String(Base64.getDecoder().decode(row.split(" ")[index]), StandardCharsets.UTF_8))
        .toArray(String[]::new);
  }
}
