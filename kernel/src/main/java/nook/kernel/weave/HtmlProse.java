package nook.kernel.weave;

import static nook.runtime.text.Markup.escape;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nook.kernel.execute.MimeBundles;
import nook.kernel.weave.DocumentRun.Part;
import nook.kernel.weave.MaskedProse.Computed;
import nook.kernel.weave.MaskedProse.Formula;
import nook.kernel.weave.MaskedProse.Hidden;
import nook.syntax.Source;
import org.commonmark.Extension;
import org.commonmark.ext.autolink.AutolinkExtension;
import org.commonmark.ext.footnotes.FootnotesExtension;
import org.commonmark.ext.gfm.strikethrough.StrikethroughExtension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.task.list.items.TaskListItemsExtension;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.commonmark.renderer.text.TextContentRenderer;
import org.jspecify.annotations.Nullable;

/** Turns Markdown into HTML, with its values, formulas, images and cells in place. */
final class HtmlProse {
  private static final List<Extension> EXTENSIONS =
      List.of(
          TablesExtension.create(),
          StrikethroughExtension.builder().requireTwoTildes(true).build(),
          TaskListItemsExtension.create(),
          FootnotesExtension.create(),
          AutolinkExtension.create());
  private static final Pattern IMAGE_TAG =
      Pattern.compile(
          "(?i)(<img\\b[^<>]*?\\ssrc\\s*=\\s*)(?![\"']?data:)(\"[^\"]*\"|'[^']*'|[^\\s>]+)");
  private static final Pattern COMMENT = Pattern.compile("(?s)<!--.*?-->");
  private static final Pattern HEADING_ATTRIBUTES =
      Pattern.compile(" *\\{(?:#([\\w:.-]+)|\\.\\w|-(?=}))[^{}]*}$");
  private static final Pattern IMAGE_ATTRIBUTES =
      Pattern.compile("^\\{(?=[#.]\\w|[\\w-]+=)[^{}]*}");
  private static final Pattern WIDTH = Pattern.compile("\\bwidth=\"?(\\d+%?)");
  private static final Pattern TAG_OR_MARK =
      Pattern.compile("<p>" + MaskedProse.MARK + "</p>|" + MaskedProse.MARK + "|<[^<>]*>");

  private final Parser parser =
      Parser.builder()
          .extensions(EXTENSIONS)
          .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
          .build();
  private final TextContentRenderer plainText =
      TextContentRenderer.builder().extensions(EXTENSIONS.subList(1, 2)).build();
  private final IdentityHashMap<Node, Map<String, String>> attributes = new IdentityHashMap<>();
  private final HtmlRenderer renderer =
      HtmlRenderer.builder()
          .extensions(EXTENSIONS)
          .attributeProviderFactory(
              context -> (node, tag, all) -> all.putAll(attributes.getOrDefault(node, Map.of())))
          .build();
  private final Headings headings;
  private final Images images;
  private final MathMl maths;
  private final Consumer<String> warn;
  private final Function<Ran, String> cells;
  private int withFootnotes;

  HtmlProse(Headings headings, Images images, Consumer<String> warn, Function<Ran, String> cells) {
    this.headings = headings;
    this.images = images;
    this.warn = warn;
    maths = new MathMl(warn);
    this.cells = cells;
  }

  String section(Part part) {
    Source source = part.section().source();
    return new Passage(
            source.text(), part.ran(), part.section().stored(), offset -> Ran.place(source, offset))
        .html();
  }

  /** Markdown that code gave, all of which has that code's place. */
  String markdown(String text, Supplier<String> place) {
    return new Passage(text, List.of(), null, offset -> place.get()).html();
  }

  /** Text with formulas in it, which LaTeX may also put in brackets. */
  String latex(String text, Supplier<String> place) {
    String dollars =
        text.replaceAll("(?<!\\\\)\\\\[()]", "\\$").replaceAll("(?<!\\\\)\\\\[\\[\\]]", "\\$\\$");
    return markdown(dollars.strip().replaceAll("\\n\\s*\\n", "\n"), place);
  }

  /** HTML with the files that its images name put inside it. */
  String withImages(String html, @Nullable Object cell, Supplier<String> place) {
    return IMAGE_TAG
        .matcher(html)
        .replaceAll(
            tag -> {
              String address = tag.group(2).replaceAll("^[\"']|[\"']$", "").replace("&amp;", "&");
              return "$1"
                  + Matcher.quoteReplacement(
                      "\"" + escape(images.embed(address, cell, place)) + "\"");
            });
  }

  /** One text of Markdown. */
  private final class Passage extends AbstractVisitor {
    private final MaskedProse masked;
    private final NavigableMap<Integer, Ran> fences = new TreeMap<>();
    private final @Nullable Object stored;
    private final IntFunction<String> places;

    Passage(String text, List<Ran> ran, @Nullable Object stored, IntFunction<String> places) {
      masked = new MaskedProse(text, ran);
      ran.stream()
          .filter(each -> !each.snippet.inline())
          .forEach(each -> fences.put(each.snippet.end(), each));
      this.stored = stored;
      this.places = places;
    }

    String html() {
      Node document = parser.parse(masked.text());
      document.accept(this);
      String html = renderer.render(document);
      if (html.contains("data-footnotes") && withFootnotes++ > 0) {
        // Each cell of a notebook numbers its own notes, but an anchor must be one of a kind.
        html = html.replaceAll("( id=\"| href=\"#)(fn(?:ref)?-)", "$1$2" + withFootnotes + "-");
      }
      return masked.hidden.isEmpty()
          ? html
          : TAG_OR_MARK
              .matcher(html)
              .replaceAll(found -> Matcher.quoteReplacement(unmasked(found)));
    }

    private String unmasked(MatchResult found) {
      if (found.group(1) == null && found.group(2) == null) {
        return replaceMarks(found.group(), hidden -> escape(plain(hidden)));
      }
      boolean alone = found.group(1) != null;
      Hidden hidden = masked.hidden.get(Integer.parseInt(found.group(alone ? 1 : 2)));
      String html;
      if (hidden instanceof Formula formula) {
        html =
            maths.html(
                replaceMarks(formula.tex(), this::tex),
                formula.display(),
                () -> places.apply(formula.offset()));
      } else {
        Ran value = ((Computed) hidden).ran();
        String markdown = value.value.get("text/markdown");
        html = markdown == null ? escape(plain(hidden)) : markdown(markdown, value::place).strip();
        if (markdown != null && (html.lastIndexOf("<p>") != 0 || !html.endsWith("</p>"))) {
          return html;
        } else if (markdown != null) {
          html = html.substring("<p>".length(), html.length() - "</p>".length());
        }
      }
      return alone ? "<p>" + html + "</p>" : html;
    }

    private String replaceMarks(String text, Function<Hidden, String> form) {
      return MaskedProse.MARK
          .matcher(text)
          .replaceAll(
              mark ->
                  Matcher.quoteReplacement(
                      form.apply(masked.hidden.get(Integer.parseInt(mark.group(1))))));
    }

    private String plain(Hidden hidden) {
      return hidden instanceof Formula formula
          ? replaceMarks(formula.tex(), this::plain)
          : ((Computed) hidden).ran().value.getOrDefault(MimeBundles.PLAIN, "");
    }

    private String tex(Hidden value) {
      boolean written =
          value instanceof Computed computed && computed.ran().value.containsKey("text/markdown");
      return written ? plain(value) : MathMl.literal(plain(value));
    }

    private int offset(Node node) {
      return node.getSourceSpans().isEmpty()
          ? 0
          : masked.origin(node.getSourceSpans().get(0).getInputIndex());
    }

    @Override
    public void visit(FencedCodeBlock fence) {
      int offset = offset(fence);
      Map.Entry<Integer, Ran> next = fences.higherEntry(offset);
      // A fence's span may start in the indentation before its backticks.
      boolean runs =
          next != null && next.getValue().snippet.start() <= offset + fence.getFenceIndent();
      HtmlBlock html = new HtmlBlock();
      if (next != null && runs) {
        html.setLiteral(MaskedProse.withoutMarks(cells.apply(next.getValue())));
      } else if (fence.getInfo().matches("(?i)\\{*\\.?nook\\b.*")) {
        html.setLiteral(CodeHtml.example(fence.getLiteral().stripTrailing()));
      } else if (fence.getInfo().matches("math|\\{math}")) {
        html.setLiteral(maths.html(fence.getLiteral(), true, () -> places.apply(offset)));
      } else if (fence.getInfo().equals("{=html}")) {
        html.setLiteral(withImages(fence.getLiteral(), stored, () -> places.apply(offset)));
      } else {
        if (fence.getInfo().matches("\\{\\w+([ ,].*)?}")) {
          warn.accept(
              "Warning: "
                  + places.apply(offset)
                  + ": this cell is not Nook, so it is shown and not run\n");
        }
        return;
      }
      fence.insertBefore(html);
      fence.unlink();
    }

    @Override
    public void visit(Code span) {
      span.setLiteral(span.getLiteral().replaceFirst("^\\{\\{nook}}(?=[ \\t])", "{nook}"));
    }

    @Override
    public void visit(Heading heading) {
      visitChildren(heading);
      String asked = null;
      if (heading.getLastChild() instanceof Text last) {
        Matcher written = HEADING_ATTRIBUTES.matcher(last.getLiteral());
        asked = written.find() ? written.group(1) : null;
        last.setLiteral(written.replaceFirst(""));
      }
      String text = replaceMarks(plainText.render(heading).strip(), this::plain);
      List<String> anchors = headings.add(heading.getLevel(), text, asked);
      attributes.put(heading, Map.of("id", anchors.get(0)));
      if (anchors.size() > 1) {
        HtmlInline other = new HtmlInline();
        other.setLiteral("<span id=\"" + escape(anchors.get(1)) + "\"></span>");
        heading.prependChild(other);
      }
    }

    @Override
    public void visit(Image image) {
      String address = replaceMarks(image.getDestination(), this::plain);
      image.setDestination(images.embed(address, stored, () -> places.apply(offset(image))));
      if (image.getNext() instanceof Text after) {
        Matcher written = IMAGE_ATTRIBUTES.matcher(after.getLiteral());
        Matcher width = WIDTH.matcher(written.find() ? written.group() : "");
        attributes.put(image, width.find() ? Map.of("width", width.group(1)) : Map.of());
        after.setLiteral(written.replaceFirst(""));
      }
    }

    @Override
    public void visit(HtmlBlock block) {
      block.setLiteral(written(block.getLiteral(), block));
    }

    @Override
    public void visit(HtmlInline tag) {
      tag.setLiteral(written(tag.getLiteral(), tag));
    }

    /** The author's own HTML. Its comments are notes to the author, and may name lost images. */
    private String written(String html, Node node) {
      return withImages(
          COMMENT.matcher(html).replaceAll(""), stored, () -> places.apply(offset(node)));
    }
  }
}
