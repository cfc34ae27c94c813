package nook.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.gson.Strictness;
import com.google.gson.ToNumberPolicy;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class JsonParserTest {
  private static final Gson GSON =
      new GsonBuilder()
          .setStrictness(Strictness.STRICT)
          .setObjectToNumberStrategy(ToNumberPolicy.LONG_OR_DOUBLE)
          .disableHtmlEscaping()
          .create();

  private static final String[] PIECES =
      ("[ ] [ ] { } , , : \" \"a\" \"a\" {\"a\": {\"b\": \\ \\u00e9 \\n \\ud83d \\ude00 0 1 2 - . e"
              + " + true null \t \n \f '")
          .split(" ");

  /** Builds as {@link JsonTree} does, but takes only JSON. */
  private static final class Strict extends JsonTree {
    @Override
    public boolean isLenient() {
      return false;
    }
  }

  @Test
  void takesJustWhatGsonTakesAndReadsItAlike() {
    Random random = new Random(3);
    int sound = 0;
    for (int i = 0; i < 100_000; i++) {
      StringBuilder text = new StringBuilder("[");
      random.ints(random.nextInt(7), 0, PIECES.length).forEach(at -> text.append(PIECES[at]));
      String json = text.append(']').toString();
      Object ours = ours(json);
      assertThat(ours).as(json).isEqualTo(gsons(json));
      sound += ours instanceof List ? 1 : 0;
    }
    assertThat(sound).isBetween(5000, 50_000);
  }

  private static Object ours(String json) {
    try {
      return new JsonParser(json, new Strict()).parse(0, json.length());
    } catch (JsonError e) {
      assertThat(e.offset()).isBetween(0, json.length());
      return "refused";
    }
  }

  private static Object gsons(String json) {
    try {
      return GSON.fromJson(json, Object.class);
    } catch (JsonParseException e) {
      return "refused";
    }
  }

  @Test
  void floatsAreCorrectlyRounded() {
    Random random = new Random(4);
    for (int i = 0; i < 100_000; i++) {
      long digits = random.nextLong() >> random.nextInt(64);
      String text = BigDecimal.valueOf(digits, 1 + random.nextInt(24)).toPlainString();
      assertThat(JsonTree.parse(text)).as(text).isEqualTo(Double.valueOf(text));
    }
  }

  @Test
  void treeTakesWhatPythonAndJavaScriptWrite() {
    assertThat(JsonTree.parse("\ufeff[NaN, -Infinity, 1e999, \"\\ud83d\t\", 9223372036854775808]"))
        .isEqualTo(List.of(Double.NaN, -1 / 0.0, 1 / 0.0, "\ud83d\t", 0x1p63));
    assertThatThrownBy(() -> JsonTree.parse("[nan]")).hasMessage("`nan` is not a value");
  }

  @Test
  void depthNeedsNoStack() {
    Object tree = JsonTree.parse("{\"a\":".repeat(200_000) + "1" + "}".repeat(200_000));
    assertThat(JsonTree.member(tree, Collections.nCopies(200_000, "a").toArray(String[]::new)))
        .isEqualTo(1L);
  }

  @Test
  void everyUnitIsQuotedAsGsonQuotesIt() {
    for (char unit = 0; unit < Character.MIN_SURROGATE; unit++) {
      String text = "a" + unit + "b";
      String quoted = JsonStrings.quote(new StringBuilder(), text).toString();
      assertThat(quoted).isEqualTo(GSON.toJson(text));
      assertThat(JsonTree.parse(quoted)).isEqualTo(text);
    }
  }

  @Test
  void stringsOfAnyLengthAndScriptReadBack() {
    Random random = new Random(5);
    String[] letters = {"a", "é", "\u0122", "\u015c", "😀", "\"", "\n", "\u2028", "?"};
    Map<String, String> written = new LinkedHashMap<>();
    JsonOutput out = new JsonOutput();
    while (written.size() < 2000) {
      String text =
          letters[random.nextInt(letters.length)].repeat(random.nextInt(1 << random.nextInt(12)));
      out.add(written.isEmpty() ? '{' : ',');
      written.put(text, text);
      out.quote(text);
      out.add(": ");
      out.quote(text);
    }
    out.add('}');
    assertThat(out.toString()).hasSize((int) out.length());
    assertThat(JsonTree.parse(out.toString())).isEqualTo(written);
  }
}
