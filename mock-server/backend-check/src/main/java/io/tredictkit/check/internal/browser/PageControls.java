package io.tredictkit.check.internal.browser;

import static java.util.Comparator.comparing;

import java.io.IOException;
import java.net.URL;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.htmlunit.HttpMethod;
import org.htmlunit.WebRequest;
import org.htmlunit.cssparser.parser.CSSException;
import org.htmlunit.html.HtmlElement;
import org.htmlunit.html.HtmlForm;
import org.htmlunit.html.HtmlInput;
import org.htmlunit.html.HtmlLabel;
import org.htmlunit.html.HtmlOption;
import org.htmlunit.html.HtmlPage;
import org.htmlunit.html.HtmlSelect;
import org.htmlunit.html.HtmlTextArea;

/** Finds a page's fields and buttons by the names that a person would give them. */
final class PageControls {
  private static final String FIELDS = "input, select, textarea";
  private static final String BUTTONS =
      "button, input[type=submit], input[type=button], input[type=image], [role=button]";

  private PageControls() {}

  /** By its name, id, placeholder or label, or else by a selector. */
  static Optional<HtmlElement> field(HtmlPage page, String name) {
    Stream<HtmlElement> byAttribute =
        Stream.of("name", "id", "placeholder", "aria-label")
            .flatMap(key -> all(page, FIELDS).filter(e -> same(e.getAttribute(key), name)));
    Stream<HtmlElement> byLabel =
        all(page, "label")
            .filter(label -> same(label.getTextContent(), name))
            .flatMap(label -> Stream.ofNullable(((HtmlLabel) label).getLabeledElement()));
    return Stream.concat(byAttribute, byLabel).findFirst().or(() -> all(page, name).findFirst());
  }

  /** By its text, or else by a selector. One in the form that was just filled in comes first. */
  static Optional<HtmlElement> button(HtmlPage page, String name) {
    HtmlForm filled =
        page.getFocusedElement() instanceof HtmlElement e ? e.getEnclosingForm() : null;
    return buttons(page)
        .filter(button -> same(label(button), name))
        .min(comparing(button -> filled == null || !filled.isAncestorOf(button)))
        .or(() -> all(page, name).findFirst());
  }

  static void fill(HtmlElement field, String value) throws IOException {
    field.focus();
    String type = field.getAttribute("type");
    if (same(type, "radio")) {
      all((HtmlPage) field.getPage(), "input[type=radio]")
          .filter(radio -> radio.getAttribute("name").equals(field.getAttribute("name")))
          .filter(radio -> same(radio.getAttribute("value"), value))
          .findFirst()
          .orElseThrow(() -> noSuchChoice(field))
          .click();
    } else if (field instanceof HtmlInput box && same(type, "checkbox")) {
      box.setChecked(!value.matches("(?i)false|no|off|"));
    } else if (field instanceof HtmlSelect select) {
      HtmlOption option =
          select.getOptions().stream()
              .filter(each -> same(each.getValueAttribute(), value) || same(each.getText(), value))
              .findFirst()
              .orElseThrow(() -> noSuchChoice(field));
      select.setSelectedAttribute(option, true);
    } else if (field instanceof HtmlTextArea area) {
      area.setText(value);
      area.fireEvent("input");
    } else if (field instanceof HtmlInput input) {
      input.setValue(value);
      input.fireEvent("input");
    } else {
      throw new StepFailed("a <" + field.getTagName() + "> cannot be filled in");
    }
  }

  /** The request of the page's form that posts to this address, with its CSRF token. */
  static Optional<WebRequest> formFor(HtmlPage page, URL url) {
    return page.getForms().stream()
        .map(form -> form.getWebRequest(null))
        .filter(request -> request.getHttpMethod() == HttpMethod.POST)
        .filter(request -> request.getUrl().toString().equals(url.toString()))
        .findFirst();
  }

  /** Lists what there is of a kind, for the message about one that is missing. */
  static String describe(HtmlPage page, String kind) {
    Stream<String> names =
        kind.equals("field")
            ? all(page, FIELDS).map(field -> field.getAttribute("name"))
            : buttons(page).map(PageControls::label);
    List<String> some =
        names.map(PageControls::tidy).filter(name -> !name.isEmpty()).distinct().limit(10).toList();
    return some.isEmpty()
        ? "none"
        : some.stream().collect(Collectors.joining("\", \"", "\"", "\""));
  }

  private static Stream<HtmlElement> buttons(HtmlPage page) {
    return Stream.concat(all(page, BUTTONS), all(page, "a[href]"));
  }

  private static Stream<HtmlElement> all(HtmlPage page, String selector) {
    try {
      return page.querySelectorAll(selector).stream()
          .flatMap(node -> node instanceof HtmlElement found ? Stream.of(found) : Stream.empty());
    } catch (CSSException e) {
      // It was a button's text, and no selector.
      return Stream.empty();
    }
  }

  private static String label(HtmlElement button) {
    return button instanceof HtmlInput ? button.getAttribute("value") : button.getTextContent();
  }

  private static boolean same(String onPage, String wanted) {
    return tidy(onPage).equalsIgnoreCase(tidy(wanted));
  }

  private static String tidy(String text) {
    return text.replaceAll("(?U)\\s+", " ").strip();
  }

  private static StepFailed noSuchChoice(HtmlElement field) {
    return new StepFailed("the field \"" + field.getAttribute("name") + "\" has no such choice");
  }
}
