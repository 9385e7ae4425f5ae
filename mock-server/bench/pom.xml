<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tredictkit</groupId>
    <artifactId>tredict-partner-kit</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>tredict-mock-bench</artifactId>
  <name>Tredict partner kit: benchmark</name>
  <description>Measures the mock beside WireMock and MockServer.</description>

  <dependencies>
    <dependency>
      <groupId>io.tredictkit</groupId>
      <artifactId>tredict-mock-junit</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- For the build order: the benchmark starts the archive's mock. -->
    <dependency>
      <groupId>io.tredictkit</groupId>
      <artifactId>tredict-dist</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.wiremock</groupId>
      <artifactId>wiremock-standalone</artifactId>
      <version>3.13.2</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
    </dependency>
  </dependencies>

  <build>
    <finalName>bench</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>peers</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>org.wiremock</groupId>
                  <artifactId>wiremock-standalone</artifactId>
                  <destFileName>wiremock.jar</destFileName>
                </artifactItem>
                <artifactItem>
                  <groupId>org.mock-server</groupId>
                  <artifactId>mockserver-netty</artifactId>
                  <version>9.4.0</version>
                  <classifier>jar-with-dependencies</classifier>
                  <destFileName>mockserver.jar</destFileName>
                </artifactItem>
                <artifactItem>
                  <groupId>io.tredictkit</groupId>
                  <artifactId>tredict-mock-junit</artifactId>
                  <destFileName>kit.jar</destFileName>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
          <execution>
            <!-- Apart from the rest, so that each first test has only its own mock beside JUnit. -->
            <id>junit</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeGroupIds>org.junit,org.opentest4j,org.apiguardian</includeGroupIds>
              <outputDirectory>${project.build.directory}/junit</outputDirectory>
              <stripVersion>true</stripVersion>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <workingDirectory>${project.basedir}/../..</workingDirectory>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
