package dev.cordwood.collector.internal.decode;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads JSON as plain data, within the same limits as a pickle. */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          // Python's json module writes NaN and Infinity.
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          // Its table of names is shared and outlives the record, so senders could fill it.
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNumberLength(DataLimits.MAX_DIGITS)
                  .maxNameLength(Integer.MAX_VALUE)
                  .build())
          .build();

  private final JsonParser parser;
  private int values;

  private Json(JsonParser parser, int values) {
    this.parser = parser;
    this.values = values;
  }

  /** Reads a record: one object in UTF-8. */
  static Map<String, @Nullable Object> readRecord(byte[] data, int offset, int length)
      throws BadInputException {
    return read(data, offset, length, DataLimits.MAX_VALUES);
  }

  /** Reads an object of any number of values, such as the answer of a collector. */
  public static Map<String, @Nullable Object> readObject(byte[] data) throws BadInputException {
    return read(data, 0, data.length, Integer.MAX_VALUE);
  }

  private static Map<String, @Nullable Object> read(
      byte[] data, int offset, int length, int mostValues) throws BadInputException {
    try (JsonParser parser = FACTORY.createParser(new String(data, offset, length, UTF_8))) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new BadInputException("the line is not a JSON object");
      }
      Map<String, @Nullable Object> object = new Json(parser, mostValues).object(0);
      if (parser.nextToken() != null) {
        throw new BadInputException("the line goes on after its JSON object");
      }
      return object;
    } catch (BadInputException e) {
      throw e;
    } catch (JsonProcessingException e) {
      // Jackson's own message quotes the input, which may hold a token.
      throw new BadInputException(
          e.getLocation() == null
              ? "the JSON is past a limit: " + e.getOriginalMessage().replaceFirst(", from .*", ")")
              : "malformed JSON at column "
                  + e.getLocation().getColumnNr()
                  + " (a record is one object on one line)");
    } catch (IOException e) {
      throw new UncheckedIOException(e); // A string is read without I/O.
    }
  }

  private Map<String, @Nullable Object> object(int depth) throws IOException {
    Map<String, @Nullable Object> object = new LinkedHashMap<>(depth == 0 ? 32 : 4);
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      object.put(key, value(parser.nextToken(), depth + 1));
    }
    return object;
  }

  private List<@Nullable Object> array(int depth) throws IOException {
    List<@Nullable Object> array = new ArrayList<>();
    for (JsonToken token = parser.nextToken();
        token != JsonToken.END_ARRAY;
        token = parser.nextToken()) {
      array.add(value(token, depth + 1));
    }
    return array;
  }

  private @Nullable Object value(JsonToken token, int depth) throws IOException {
    if (--values < 0) {
      throw DataLimits.tooManyValues();
    }
    if (token.isStructStart() && depth > DataLimits.MAX_DEPTH) {
      parser.skipChildren();
      return DataLimits.TOO_DEEP;
    }
    return switch (token) {
      case START_OBJECT -> object(depth);
      case START_ARRAY -> array(depth);
      case VALUE_STRING -> parser.getText();
      case VALUE_NUMBER_INT ->
          parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER
              ? parser.getBigIntegerValue()
              : (Object) parser.getLongValue();
      case VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
      case VALUE_TRUE -> true;
      case VALUE_FALSE -> false;
      default -> null;
    };
  }
}
