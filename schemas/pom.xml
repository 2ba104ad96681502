<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.saltation</groupId>
    <artifactId>saltation-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>saltation-schemas</artifactId>
  <name>Saltation schemas</name>
  <description>The Avro contracts of Saltation's topics, for producers and consumers.</description>

  <properties>
    <released.jar>schemas/target/saltation-schemas-0.1.0.jar</released.jar>
    <present.jar>${project.build.directory}/${project.build.finalName}.jar</present.jar>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.avro</groupId>
      <artifactId>avro</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.avro</groupId>
        <artifactId>avro-maven-plugin</artifactId>
        <version>${avro.version}</version>
        <executions>
          <execution>
            <goals>
              <goal>schema</goal>
            </goals>
            <configuration>
              <stringType>String</stringType>
              <templateDirectory>${project.basedir}/src/main/templates/</templateDirectory>
              <!-- Named types must be read before the records that use them. -->
              <imports>
                <import>${project.basedir}/src/main/avro/parts</import>
                <import>${project.basedir}/src/main/avro/sums</import>
                <import>${project.basedir}/src/main/avro/inputs</import>
              </imports>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>what-a-user-of-the-jar-gets</id>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/runtime-classpath</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <schemas.jar>${present.jar}</schemas.jar>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
