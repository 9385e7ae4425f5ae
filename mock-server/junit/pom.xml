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

  <artifactId>tredict-mock-junit</artifactId>
  <name>Tredict partner kit: JUnit kit</name>
  <description>Runs the Tredict mock inside JUnit 5 tests, with no other dependency.</description>

  <properties>
    <maven.install.skip>false</maven.install.skip>
  </properties>

  <dependencyManagement>
    <dependencies>
      <!-- For the spec validator in the tests, whose libraries each ask for another Jackson. -->
      <dependency>
        <groupId>com.fasterxml.jackson</groupId>
        <artifactId>jackson-bom</artifactId>
        <version>${jackson2.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <!-- Provided: the user's own JUnit decides the version. -->
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.tredictkit</groupId>
      <artifactId>tredict-mock-server</artifactId>
      <type>pom</type>
    </dependency>

    <dependency>
      <groupId>io.tredictkit</groupId>
      <artifactId>tredict-api</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.tredictkit</groupId>
      <artifactId>tredict-test-support</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.atlassian.oai</groupId>
      <artifactId>swagger-request-validator-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.17</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- As one opaque file, so that no class path scan finds the server's libraries. -->
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="server" value="${project.build.outputDirectory}/io/tredictkit/mock/junit/server.jar"/>
                <delete file="${server}" quiet="true"/>
                <!-- Without the libraries that only the command line needs. -->
                <zip destfile="${server}">
                  <zipfileset src="${project.basedir}/../server/target/tredict-mock.jar"
                              excludes="**/org/sqlite/** **/org.xerial/** sqlite-jdbc.properties
                                        org/springframework/jdbc/** org/springframework/transaction/**
                                        org/springframework/dao/** org/springframework/jca/**
                                        org/snakeyaml/** **/org.snakeyaml/** picocli/**"/>
                </zip>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <!-- Or each test run would spend time on inflating the server's jar. -->
            <recompressAddedZips>false</recompressAddedZips>
            <manifestEntries>
              <Automatic-Module-Name>io.tredictkit.mock.junit</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <!-- Lists what Maven would add to a user's class path, for PackagingIT. -->
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/runtime-dependencies.txt</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- The tests need the server, and so the packaged jar. -->
        <artifactId>maven-failsafe-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
