package dev.saltation.room;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.saltation.testing.Child;
import dev.saltation.testing.Needs;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The Compose stack's own files, with secrets that its setup script made in a folder. */
record StackFiles(Path folder) {
  static final ObjectMapper JSON = new ObjectMapper();
  static final Path DOCKER = Path.of("..", "docker").toAbsolutePath().normalize();
  static final Path GRAFANA = DOCKER.resolveSibling("grafana");

  static StackFiles setUp(Path folder) throws IOException {
    Path script = folder.resolve("setup.sh");
    Files.copy(DOCKER.resolve("setup.sh"), script, StandardCopyOption.REPLACE_EXISTING);
    Child.run("setup", List.of("sh", script));
    return new StackFiles(folder);
  }

  static Path program(String name, String debianPackage) {
    return Needs.found(Needs.onPath(name), "install " + name + " (Debian: " + debianPackage + ")");
  }

  static JsonNode yaml(Path file) throws IOException {
    return JSON.valueToTree(
        new Load(LoadSettings.builder().build()).loadFromString(Files.readString(file)));
  }

  static JsonNode dataSources() throws IOException {
    return yaml(GRAFANA.resolve("provisioning/datasources/saltation.yml")).path("datasources");
  }

  Path secret(String name) {
    return folder.resolve("secrets").resolve(name);
  }

  Map<String, String> passwords() throws IOException {
    Properties passwords = new Properties();
    passwords.load(new StringReader(Files.readString(folder.resolve(".env"))));
    return passwords.stringPropertyNames().stream()
        .collect(Collectors.toMap(name -> name, passwords::getProperty));
  }
}
