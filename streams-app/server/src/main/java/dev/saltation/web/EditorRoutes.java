package dev.saltation.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.caution.CautionText;
import dev.saltation.caution.SiteCautions;
import dev.saltation.history.DefinitionDiff;
import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.input.Decoding;
import dev.saltation.input.UnavailableException;
import dev.saltation.inventory.PlaceDescription;
import dev.saltation.job.Jobs;
import dev.saltation.place.Crs;
import dev.saltation.placefile.Feature;
import dev.saltation.placefile.FeatureJson;
import dev.saltation.placefile.PlaceFile;
import dev.saltation.placefile.PlaceImport;
import dev.saltation.site.PlaceEditor;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.view.View;
import io.javalin.http.Context;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Helps to write a site file: drafts one, puts places into one, and checks one. It keeps nothing.
 */
public record EditorRoutes(View view, Jobs jobs) {
  /** A map file is parsed whole, on the heap that the pipeline shares. */
  private static final int MOST_MAP_MIB = 8;

  private static final Pattern FAULT = Pattern.compile("(?s)definition:(?:(\\d{1,9}):)? (.*)");

  public void addTo(JavalinDefaultRoutingApi routes) {
    routes.get("/api/v1/draft", request -> request.json(new DraftQuery(request).answer()));
    routes.post("/api/v1/outline", this::outline);
    routes.post("/api/v1/sites/{site}/check", this::check);
  }

  private void check(Context request) {
    String id = Requests.site(request);
    String text = Decoding.text(request.bodyAsBytes());
    CautionText words = Requests.cautionText(request);
    ObjectNode answer = Requests.JSON.createObjectNode();
    ArrayNode faults = answer.putArray("faults");
    ArrayNode warnings = answer.putArray("warnings");
    ArrayNode placeWarnings = answer.putArray("place_warnings");
    ArrayNode differences = answer.putArray("differences");
    try {
      Site site = FactRoutes.definition(text, id).site();
      words.of(SiteCautions.slips(site)).forEach(warnings::add);
      new PlaceDescription(site).warnings().forEach(placeWarnings::add);
    } catch (BadInputException refusal) {
      String.valueOf(refusal.getMessage())
          .lines()
          .forEach(line -> putFault(faults.addObject(), line));
    }
    // Comparing takes time by the square of the lines, which only a valid file keeps few.
    if (faults.isEmpty()) {
      view.storedSite(id)
          .ifPresent(old -> DefinitionDiff.between(old.text(), text).forEach(differences::add));
    }
    request.json(answer);
  }

  private static void putFault(ObjectNode json, String message) {
    Matcher fault = FAULT.matcher(message);
    boolean isPlaced = fault.matches();
    json.put("line", isPlaced && fault.group(1) != null ? Integer.valueOf(fault.group(1)) : null)
        .put("cause", isPlaced ? fault.group(2) : message);
  }

  private void outline(Context request) throws IOException {
    try (Uploads uploads = Uploads.of(request, jobs, "map", "definition")) {
      request.json(
          new JobRunner(jobs)
              .run(
                  request,
                  null,
                  "outline",
                  job -> {
                    try {
                      return outline(request, uploads);
                    } catch (IOException e) {
                      throw new UnavailableException(
                          "a scratch file in the data folder cannot be read", e);
                    }
                  }));
    }
  }

  private static ObjectNode outline(Context request, Uploads uploads) throws IOException {
    Uploads.File map =
        uploads.first("map").orElseThrow(() -> new BadInputException("the field map is required"));
    List<Feature> features;
    try (InputStream in = Files.newInputStream(map.content().path())) {
      features =
          PlaceFile.read(
              in,
              map.name(),
              MOST_MAP_MIB,
              request.queryParam("name_from"),
              Requests.optional(request, "crs", Crs::parse));
    }
    ObjectNode answer = Requests.JSON.createObjectNode();
    ArrayNode faults = answer.putArray("faults");
    answer.set("features", FeatureJson.of(features, faults::add));
    Optional<Uploads.File> definition = uploads.first("definition");
    if (definition.isPresent()) {
      PlaceEditor editor;
      try (InputStream in = Files.newInputStream(definition.get().content().path())) {
        editor =
            new PlaceEditor(
                Decoding.text(in.readNBytes(2 * SiteFile.MOST_BYTES + 4)), "definition");
      }
      place(
          features,
          map.name(),
          new PlaceImport(editor, matches(request), toleranceM(request)),
          answer);
    }
    return answer;
  }

  /** A refusal comes beside the owners, since the user mends it by choosing among those. */
  private static void place(
      List<Feature> features, String file, PlaceImport places, ObjectNode answer) {
    ArrayNode owners = answer.putArray("owners");
    places
        .site()
        .owners()
        .forEach(
            owner ->
                owners
                    .addObject()
                    .put("kind", Choices.spelling(owner.kind))
                    .put("id", owner.id)
                    .put("name", owner.name));
    answer.putPOJO(
        "matched_by_name",
        features.stream().map(feature -> places.matchByName(feature).orElse("")).toList());
    try {
      answer.putPOJO("notes", places.apply(features, file)).put("definition", places.site().text());
    } catch (BadInputException refusal) {
      answer.put("refusal", refusal.getMessage());
    }
  }

  private static Map<String, String> matches(Context request) {
    Map<String, String> idsByFeature = new LinkedHashMap<>();
    for (String match : request.queryParams("match")) {
      String[] featureAndId = match.split("=", 2);
      if (featureAndId.length < 2) {
        throw new BadInputException(
            "match: write FEATURE=ID, such as match=%233=dump for feature #3");
      }
      idsByFeature.put(featureAndId[0], featureAndId[1]);
    }
    return idsByFeature;
  }

  private static int toleranceM(Context request) {
    return request.queryParam("tolerance_m") == null
        ? 0
        : Requests.wholeNumber(request, "tolerance_m", 1, 100);
  }
}
