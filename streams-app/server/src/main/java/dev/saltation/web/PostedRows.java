package dev.saltation.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Sensor;
import dev.saltation.input.BadInputException;
import io.javalin.http.ContentTooLargeResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Collects the accepted facts and refused rows of one request. Nothing is published until all rows
 * have been read.
 */
final class PostedRows {
  static final int MOST_ROWS = 200_000;
  private static final int MOST_FAULTS = 10_000;
  private static final int LONGEST_CAUSE = 500;

  private final String placeName;
  private final List<Fact> facts = new ArrayList<>();
  private final ObjectNode answer = Requests.JSON.createObjectNode().put("accepted", 0);
  private final ArrayNode refused = answer.putArray("refused");
  private final ArrayNode warnings = answer.putArray("warnings");

  /**
   * @param placeName what the rows are counted in: {@code row} or {@code line}
   */
  PostedRows(String placeName) {
    this.placeName = placeName;
  }

  void add(Fact fact) {
    // A row gives at most one reading of each sensor.
    checkRows(facts.size() / Sensor.values().length + 1);
    facts.add(fact);
  }

  void refuse(long place, String cause) {
    refused.addObject().put(placeName, place).put("cause", shortened(cause));
    checkFaults();
  }

  void warn(String warning) {
    warnings.add(shortened(warning));
    checkFaults();
  }

  void finish(long acceptedRows, Map<String, String> understood) {
    checkRows(acceptedRows);
    answer.put("accepted", acceptedRows);
    if (!understood.isEmpty()) {
      answer.putPOJO("understood", understood);
    }
  }

  List<Fact> facts() {
    return facts;
  }

  boolean allWereRefused() {
    return facts.isEmpty() && !refused.isEmpty();
  }

  ObjectNode answer() {
    return answer;
  }

  static void checkRows(long rows) {
    if (rows > MOST_ROWS) {
      throw new ContentTooLargeResponse(
          "a request may have at most " + MOST_ROWS + " rows; split it, or use 'saltation send'");
    }
  }

  private void checkFaults() {
    if (refused.size() + warnings.size() > MOST_FAULTS) {
      throw new BadInputException(
          "more than "
              + MOST_FAULTS
              + " rows are faulty, so none was taken; the first: "
              + (refused.isEmpty() ? warnings : refused).get(0));
    }
  }

  private static String shortened(String text) {
    return text.length() > LONGEST_CAUSE ? text.substring(0, LONGEST_CAUSE) + "..." : text;
  }
}
