<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tredictkit</groupId>
    <artifactId>tredict-partner-kit</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>tredict-contract-tests</artifactId>
  <name>Tredict partner kit: contract tests</name>
  <description>Contracts that hold spec, mock and client together, and their WireMock stubs.</description>

  <properties>
    <!-- 4.3.0 asks snapshot repositories for the newest SLF4J, and 5 needs Maven 3.9. -->
    <spring-cloud-contract.version>4.3.1</spring-cloud-contract.version>
  </properties>

  <dependencyManagement>
    <dependencies>
      <!-- First, or Spring Boot's list would pick another version. -->
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>${junit.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <!-- A user's Spring Boot, on purpose not the mock's. -->
      <dependency>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-dependencies</artifactId>
        <version>3.5.16</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>org.springframework.cloud</groupId>
        <artifactId>spring-cloud-contract-dependencies</artifactId>
        <version>${spring-cloud-contract.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <!-- For the check of a service. -->
    <dependency>
      <groupId>com.atlassian.oai</groupId>
      <artifactId>swagger-request-validator-core</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-yaml</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.jayway.jsonpath</groupId>
      <artifactId>json-path</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <scope>provided</scope>
    </dependency>

    <dependency>
      <groupId>io.tredictkit</groupId>
      <artifactId>tredict-client</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.tredictkit</groupId>
      <artifactId>tredict-mock-server</artifactId>
      <type>pom</type>
    </dependency>
    <dependency>
      <groupId>io.tredictkit</groupId>
      <artifactId>tredict-test-support</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework.cloud</groupId>
      <artifactId>spring-cloud-starter-contract-verifier</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework.cloud</groupId>
      <artifactId>spring-cloud-starter-contract-stub-runner</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-console</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <testResources>
      <testResource>
        <directory>src/test/resources</directory>
        <!-- They are read where they are. A copy would outlive a deleted contract. -->
        <excludes>
          <exclude>contracts/**</exclude>
        </excludes>
      </testResource>
    </testResources>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <!-- A program that the docs tell users to fetch. Stub Runner brings only WireMock 2. -->
            <id>programs</id>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>org.wiremock</groupId>
                  <artifactId>wiremock-standalone</artifactId>
                  <version>3.13.2</version>
                </artifactItem>
              </artifactItems>
              <stripVersion>true</stripVersion>
            </configuration>
          </execution>
          <execution>
            <id>check-service</id>
            <phase>compile</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>compile</includeScope>
              <outputFile>${project.build.directory}/check-service.classpath</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- Always from scratch: a test or stub left over from an older contract would hide drift. -->
        <artifactId>maven-clean-plugin</artifactId>
        <executions>
          <execution>
            <id>contracts</id>
            <phase>generate-test-sources</phase>
            <goals>
              <goal>clean</goal>
            </goals>
            <configuration>
              <excludeDefaultDirectories>true</excludeDefaultDirectories>
              <filesets>
                <fileset>
                  <directory>${project.build.directory}</directory>
                  <includes>
                    <include>generated-test-sources/**</include>
                    <include>stubs/**</include>
                    <include>*-stubs.jar</include>
                  </includes>
                </fileset>
              </filesets>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.springframework.cloud</groupId>
        <artifactId>spring-cloud-contract-maven-plugin</artifactId>
        <version>${spring-cloud-contract.version}</version>
        <executions>
          <execution>
            <goals>
              <goal>generateTests</goal>
              <goal>convert</goal>
            </goals>
          </execution>
        </executions>
        <configuration>
          <testMode>EXPLICIT</testMode>
          <baseClassForTests>io.tredictkit.contracts.ProviderBase</baseClassForTests>
          <basePackageForTests>io.tredictkit.contracts.generated</basePackageForTests>
          <nameSuffixForTests>ContractsIT</nameSuffixForTests>
          <!-- With the defaults, a second run generates no test, and stays green. -->
          <incrementalContractTests>false</incrementalContractTests>
          <incrementalContractStubs>false</incrementalContractStubs>
        </configuration>
      </plugin>
      <plugin>
        <!-- Each stub gets a random id, which no two builds would share. WireMock needs none. -->
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <replaceregexp match='^  "id" : "[-0-9a-f]{36}",\R|,\R  "uuid" : "[-0-9a-f]{36}"'
                               replace="" flags="gm" encoding="UTF-8">
                  <fileset dir="${project.build.directory}/stubs" includes="**/mappings/**/*.json"/>
                </replaceregexp>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- The stubs are the module's only jar. check-service runs from its classes. -->
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <classesDirectory>${project.build.directory}/stubs</classesDirectory>
          <classifier>stubs</classifier>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <configuration>
          <pomElements>
            <dependencies>remove</dependencies>
          </pomElements>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <executions>
          <execution>
            <id>stubs</id>
            <phase>install</phase>
            <goals>
              <goal>install-file</goal>
            </goals>
            <configuration>
              <file>${project.build.directory}/${project.build.finalName}-stubs.jar</file>
              <classifier>stubs</classifier>
              <pomFile>${project.build.directory}/installed.pom</pomFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <!-- Two test classes at a time, since each mostly waits for other processes. -->
          <forkCount>2</forkCount>
          <additionalClasspathElements>
            <element>${project.build.directory}/${project.build.finalName}-stubs.jar</element>
          </additionalClasspathElements>
          <systemPropertyVariables>
            <kit.root>${project.basedir}/..</kit.root>
            <kit.version>${project.version}</kit.version>
            <kit.repository>${settings.localRepository}</kit.repository>
            <!-- Not logback-test.xml, which the applications that the tests start would find. -->
            <logback.configurationFile>warnings-only.xml</logback.configurationFile>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
