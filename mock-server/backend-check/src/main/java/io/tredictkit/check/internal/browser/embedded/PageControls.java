package io.tredictkit.check.internal.browser.embedded;

import static java.util.Comparator.comparing;

import io.tredictkit.check.internal.browser.tab.StepFailed;
import java.io.IOException;
import java.net.URL;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.htmlunit.HttpMethod;
import org.htmlunit.WebRequest;
import org.htmlunit.cssparser.parser.CSSException;
import org.htmlunit.html.DisabledElement;
import org.htmlunit.html.HtmlElement;
import org.htmlunit.html.HtmlForm;
import org.htmlunit.html.HtmlInput;
import org.htmlunit.html.HtmlLabel;
import org.htmlunit.html.HtmlOption;
import org.htmlunit.html.HtmlPage;
import org.htmlunit.html.HtmlSelect;
import org.htmlunit.html.HtmlTextArea;
import org.jspecify.annotations.Nullable;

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
  static Optional<HtmlElement> button(
      HtmlPage page, String name, @Nullable HtmlElement lastFilled) {
    HtmlForm filled = lastFilled == null ? null : lastFilled.getEnclosingForm();
    return buttons(page)
        .filter(button -> same(label(button), name))
        .min(comparing(button -> filled == null || !filled.isAncestorOf(button)))
        .or(() -> all(page, name).findFirst())
        .filter(button -> !isDisabled(button));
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
      throw StepFailed.noField(field.getTagName());
    }
  }

  /** A browser does not send a form with an invalid field. */
  static void press(HtmlElement button) throws IOException {
    HtmlForm form = button.getEnclosingForm();
    if (form != null
        && submits(button)
        && !form.hasAttribute("novalidate")
        && !button.hasAttribute("formnovalidate")) {
      Optional<HtmlElement> invalid =
          all((HtmlPage) button.getPage(), FIELDS)
              .filter(field -> form.equals(field.getEnclosingForm()) && isInvalid(field))
              .findFirst();
      if (invalid.isPresent()) {
        throw StepFailed.invalid(nameOf(invalid.get()));
      }
      // HtmlUnit's own validation is silent, and also stops at a disabled field.
      form.setAttribute("novalidate", "");
      button.click();
      form.removeAttribute("novalidate");
    } else {
      button.click();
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

  static List<String> fieldNames(HtmlPage page) {
    return all(page, FIELDS).map(PageControls::nameOf).toList();
  }

  static List<String> buttonNames(HtmlPage page) {
    return buttons(page)
        .map(button -> tidy(label(button)) + (isDisabled(button) ? " (disabled)" : ""))
        .toList();
  }

  private static boolean submits(HtmlElement button) {
    String type = button.getAttribute("type");
    return button.getTagName().equals("button")
        ? !type.matches("(?i)button|reset")
        : button instanceof HtmlInput && type.matches("(?i)submit|image");
  }

  private static boolean isInvalid(HtmlElement field) {
    boolean exempt =
        isDisabled(field)
            || field.hasAttribute("readonly")
            || same(field.getAttribute("type"), "hidden");
    return !exempt && !field.isValid();
  }

  private static boolean isDisabled(HtmlElement element) {
    return element instanceof DisabledElement control && control.isDisabled();
  }

  private static String nameOf(HtmlElement field) {
    return Stream.of("name", "id", "placeholder", "aria-label")
        .map(field::getAttribute)
        .filter(name -> !name.isEmpty())
        .findFirst()
        .orElse(field.getTagName());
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
    return StepFailed.noSuchChoice(nameOf(field));
  }
}
