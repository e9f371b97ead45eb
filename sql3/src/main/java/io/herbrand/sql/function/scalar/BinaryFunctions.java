package io.herbrand.sql.function.scalar;

import static io.herbrand.sql.function.FunctionTrait.VOLATILE;
import static io.herbrand.sql.function.Overload.all;
import static io.herbrand.sql.function.Overload.onWords;
import static io.herbrand.sql.function.Overload.strict;

import io.herbrand.sql.function.CallArguments;
import io.herbrand.sql.function.Overload;
import io.herbrand.sql.function.ValueFunction;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.ValueLimits;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;

/**
 * The family of scalar functions on binary strings, digests and UUIDs. A text counts as its UTF-8.
 */
final class BinaryFunctions {
  private static final int BASE64_LINE = 76;
  private static final int BYTES_PER_LINE = BASE64_LINE / 4 * 3;
  private static final int BYTES_PER_POLL = 1 << 20;

  static final String NAMES =
      """
      bit_length, convert_from, convert_to, decode, encode, gen_random_uuid, get_byte, length,
      md5, octet_length, sha224, sha256, sha384, sha512, substr, substring, to_hex, ||
      """;

  private BinaryFunctions() {}

  static List<Overload> overloads(String name) {
    return switch (name) {
      case "||" -> strict("bytea, bytea -> bytea", BinaryFunctions::concat);
      case "length" ->
          strict("bytea -> integer", arguments -> new Value.Int(arguments.bytes(0).length));
      case "octet_length" ->
          ofEither("integer", arguments -> new Value.Int(arguments.bytes(0).length));
      case "bit_length" ->
          ofEither(
              "integer", arguments -> new Value.Int((long) Byte.SIZE * arguments.bytes(0).length));
      case "substring", "substr" ->
          strict("bytea, bigint, bigint? -> bytea", BinaryFunctions::substring);
      case "get_byte" -> strict("bytea, bigint -> integer", BinaryFunctions::byteAt);
      case "md5" ->
          ofEither(
              "text",
              arguments -> new Value.Text(HexFormat.of().formatHex(digest("MD5", arguments))));
      case "sha224", "sha256", "sha384", "sha512" ->
          strict(
              "bytea -> bytea",
              arguments -> new Value.Binary(digest("SHA-" + name.substring(3), arguments)));
      case "encode" -> strict("bytea, text -> text", BinaryFunctions::encode);
      case "decode" -> strict("text, text -> bytea", BinaryFunctions::decode);
      case "convert_to" ->
          strict("text, text -> bytea", arguments -> new Value.Binary(utf8(arguments)));
      case "convert_from" -> strict("bytea, text -> text", BinaryFunctions::toText);
      case "to_hex" ->
          all(
              strict(
                  "integer -> text",
                  arguments -> new Value.Text(Integer.toHexString((int) arguments.integer(0)))),
              strict(
                  "bigint -> text",
                  arguments -> new Value.Text(Long.toHexString(arguments.integer(0)))));
      case "gen_random_uuid" -> onWords("-> uuid", BinaryFunctions::randomUuid, VOLATILE);
      default -> List.of();
    };
  }

  private static List<Overload> ofEither(String result, ValueFunction.Body body) {
    return all(strict("text -> " + result, body), strict("bytea -> " + result, body));
  }

  private static long randomUuid(long[] none, Dictionary dictionary) {
    return dictionary.encode(new Value.Uuid(UUID.randomUUID()));
  }

  private static Value concat(CallArguments arguments) {
    long length = (long) arguments.bytes(0).length + arguments.bytes(1).length;
    ValueLimits.checkLength(length);
    return new Value.Binary(
        ByteBuffer.allocate((int) length).put(arguments.bytes(0)).put(arguments.bytes(1)).array());
  }

  /** In Latin-1 each byte is one character. */
  private static Value substring(CallArguments arguments) {
    List<Value> asText = new ArrayList<>(arguments.values());
    asText.set(0, new Value.Text(new String(arguments.bytes(0), StandardCharsets.ISO_8859_1)));
    String part = Coercion.toText(TextFunctions.substring(new CallArguments(asText)));
    return new Value.Binary(part.getBytes(StandardCharsets.ISO_8859_1));
  }

  private static Value byteAt(CallArguments arguments) {
    byte[] bytes = arguments.bytes(0);
    long index = arguments.integer(1);
    if (index < 0 || index >= bytes.length) {
      throw CallArguments.invalid("a string of " + bytes.length + " bytes has no byte " + index);
    }
    return new Value.Int(Byte.toUnsignedInt(bytes[(int) index]));
  }

  private static byte[] digest(String algorithm, CallArguments arguments) {
    try {
      MessageDigest digest = MessageDigest.getInstance(algorithm);
      byte[] bytes = arguments.bytes(0);
      for (int from = 0; from < bytes.length; from += BYTES_PER_POLL) {
        Polling.beforeSteps(from);
        digest.update(bytes, from, Math.min(BYTES_PER_POLL, bytes.length - from));
      }
      return digest.digest();
    } catch (NoSuchAlgorithmException e) {
      throw StatementText.notSupported(algorithm + " on this Java runtime");
    }
  }

  private static Value encode(CallArguments arguments) {
    byte[] bytes = arguments.bytes(0);
    return new Value.Text(
        switch (arguments.keyword(1)) {
          case "hex" -> Coercion.toText(arguments.get(0)).substring("\\x".length());
          case "base64" -> base64(bytes);
          case "escape" -> escape(bytes);
          default -> throw unknownEncoding(arguments);
        });
  }

  /** Each full line ends in a line break, also the last. */
  private static String base64(byte[] bytes) {
    String lines = Base64.getMimeEncoder(BASE64_LINE, new byte[] {'\n'}).encodeToString(bytes);
    ValueLimits.checkLength(lines.length());
    return bytes.length > 0 && bytes.length % BYTES_PER_LINE == 0 ? lines + "\n" : lines;
  }

  private static String escape(byte[] bytes) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < bytes.length; i++) {
      Polling.atStep(i);
      if (bytes[i] <= 0) {
        text.append('\\').append(bytes[i] == 0 ? "000" : Integer.toOctalString(bytes[i] & 0xFF));
      } else {
        text.append(bytes[i] == '\\' ? "\\" : "").append((char) bytes[i]);
      }
      ValueLimits.checkLength(text.length());
    }
    return text.toString();
  }

  private static byte[] fromBase64(String text) {
    String digits = TextFunctions.map(text, c -> Character.isWhitespace(c) ? -1 : c);
    if (digits.length() % 4 != 0) {
      throw CallArguments.invalid("the text is not valid base64")
          .withHint("it may have been cut short, or lack the = signs at its end");
    }
    return Base64.getDecoder().decode(digits);
  }

  private static Value decode(CallArguments arguments) {
    String text = arguments.text(0);
    try {
      return switch (arguments.keyword(1)) {
        case "hex" -> Coercion.parse("\\x" + text, Type.of(Kind.BYTEA));
        case "base64" -> new Value.Binary(fromBase64(text));
        case "escape" -> Coercion.parse(text, Type.of(Kind.BYTEA));
        default -> throw unknownEncoding(arguments);
      };
    } catch (IllegalArgumentException e) {
      throw CallArguments.invalid("the text is not valid base64");
    }
  }

  private static HerbrandException unknownEncoding(CallArguments arguments) {
    return CallArguments.invalid("there is no encoding " + arguments.text(1))
        .withHint("write hex, base64 or escape");
  }

  private static byte[] utf8(CallArguments arguments) {
    if (!arguments.keyword(1).replace("-", "").equals("utf8")) {
      throw StatementText.notSupported("the encoding " + arguments.text(1)).withHint("use UTF8");
    }
    return arguments.bytes(0);
  }

  private static Value toText(CallArguments arguments) {
    try {
      return new Value.Text(
          StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(utf8(arguments))).toString());
    } catch (CharacterCodingException e) {
      throw new HerbrandException(ErrorCode.BAD_ENCODING, "the bytes are not UTF-8");
    }
  }
}
