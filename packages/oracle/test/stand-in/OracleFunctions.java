/** Oracle's text functions, which count code points where H2's count UTF-16 units. Empty text is null. */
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

  public static Integer compare(String left, String right) {
    if (left == null || right == null) return null;
    return Integer.signum(java.util.Arrays.compare(left.codePoints().toArray(), right.codePoints().toArray()));
  }
}
