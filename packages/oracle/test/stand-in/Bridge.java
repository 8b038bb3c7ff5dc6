import java.io.*;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.sql.*;
import java.util.*;
import java.util.concurrent.*;

/**
 * Serves an H2 database in memory over stdin and stdout, one line for each request and reply. A request is "id session
 * operation arguments". A value is "-" for null, or a letter for its type and then its text.
 */
public class Bridge {
  static final String URL =
      "jdbc:h2:mem:oracle;MODE=Oracle;DEFAULT_NULL_ORDERING=HIGH;DB_CLOSE_DELAY=-1;NON_KEYWORDS=VALUE;"
          + "LOCK_TIMEOUT=60000;QUERY_CACHE_SIZE=64";
  static final Map<String, Connection> sessions = new ConcurrentHashMap<>();
  static final Map<String, Statement> running = new ConcurrentHashMap<>();
  static final PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), false);

  public static void main(String[] arguments) throws Exception {
    try (Connection setup = DriverManager.getConnection(URL, "TSDO", "")) {
      org.h2.tools.RunScript.execute(setup, new FileReader(arguments[0]));
    }
    // A thread for each request, since one may wait for a lock that a later one frees.
    ExecutorService threads = Executors.newCachedThreadPool(task -> new Thread(null, task, "request", 1 << 26));
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in), 1 << 16);
    for (String line; (line = in.readLine()) != null; ) {
      Iterator<String> request = Arrays.asList(line.split(" ")).iterator();
      threads.execute(() -> serve(request));
    }
    Runtime.getRuntime().halt(0);
  }

  static void serve(Iterator<String> request) {
    String id = request.next();
    String reply;
    try {
      reply = answer(request.next(), request.next(), request);
    } catch (Throwable error) {
      int code = error instanceof SQLException refusal ? refusal.getErrorCode() : 0;
      reply = "error " + code + " " + write(String.valueOf(error.getMessage()));
    }
    byte[] line = (id + " " + reply + "\n").getBytes(StandardCharsets.US_ASCII);
    synchronized (out) {
      out.write(line, 0, line.length);
      out.flush();
    }
  }

  static String answer(String session, String operation, Iterator<String> arguments) throws SQLException {
    Connection connection = sessions.get(session);
    switch (operation) {
      case "open" -> {
        connection = DriverManager.getConnection(URL + ";SCHEMA_SEARCH_PATH=PUBLIC,SYS", "TSDO", "");
        connection.setAutoCommit(false);
        sessions.put(session, connection);
      }
      case "close" -> sessions.remove(session).close();
      case "commit" -> connection.commit();
      case "rollback" -> connection.rollback();
      case "cancel" -> {
        Statement statement = running.get(session);
        if (statement != null) statement.cancel();
      }
      default -> {
        boolean commits = arguments.next().equals("true");
        try (PreparedStatement statement = connection.prepareStatement((String) read(arguments.next()))) {
          running.put(session, statement);
          String reply = execute(statement, arguments);
          if (commits) connection.commit();
          return reply;
        } finally {
          running.remove(session);
        }
      }
    }
    return "done";
  }

  static String execute(PreparedStatement statement, Iterator<String> arguments) throws SQLException {
    int runs = Integer.parseInt(arguments.next());
    int width = Integer.parseInt(arguments.next());
    StringBuilder reply = new StringBuilder("counts");
    for (int run = 0; run < runs; run++) {
      for (int i = 1; i <= width; i++) statement.setObject(i, read(arguments.next()));
      if (statement.execute()) return rows(statement.getResultSet());
      reply.append(' ').append(statement.getUpdateCount());
    }
    return reply.toString();
  }

  static String rows(ResultSet rows) throws SQLException {
    ResultSetMetaData columns = rows.getMetaData();
    int width = columns.getColumnCount();
    StringBuilder reply = new StringBuilder("rows " + width);
    for (int i = 1; i <= width; i++) {
      reply.append(' ').append(write(columns.getColumnLabel(i))).append(' ').append(write(columns.getColumnTypeName(i)));
      reply.append(" n").append(columns.getPrecision(i));
    }
    while (rows.next()) for (int i = 1; i <= width; i++) reply.append(' ').append(write(rows.getObject(i, classOf(columns, i))));
    return reply.toString();
  }

  static Class<?> classOf(ResultSetMetaData columns, int i) throws SQLException {
    return switch (columns.getColumnType(i)) {
      case Types.NUMERIC, Types.DECIMAL, Types.INTEGER, Types.BIGINT, Types.SMALLINT, Types.TINYINT -> BigDecimal.class;
      case Types.DOUBLE, Types.FLOAT, Types.REAL -> Double.class;
      case Types.BINARY, Types.VARBINARY, Types.BLOB -> byte[].class;
      default -> String.class;
    };
  }

  static Object read(String word) {
    String text = word.substring(1);
    return switch (word.charAt(0)) {
      case 'n' -> new BigDecimal(text);
      case 'd' -> Double.valueOf(text);
      case 'b' -> Base64.getDecoder().decode(text);
      case 's' -> new String(Base64.getDecoder().decode(text), StandardCharsets.UTF_8);
      default -> null;
    };
  }

  static String write(Object value) {
    if (value == null) return "-";
    if (value instanceof BigDecimal number) return "n" + number.stripTrailingZeros().toPlainString();
    if (value instanceof Double) return "d" + value;
    if (value instanceof byte[] bytes) return "b" + Base64.getEncoder().encodeToString(bytes);
    return "s" + Base64.getEncoder().encodeToString(((String) value).getBytes(StandardCharsets.UTF_8));
  }
}
