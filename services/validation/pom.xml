<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.doseledger</groupId>
    <artifactId>doseledger</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>doseledger-validation</artifactId>
  <description>The cases with known answers, the code that plays them, and the report of doseledger validate.</description>

  <dependencies>
    <dependency>
      <groupId>org.doseledger</groupId>
      <artifactId>doseledger-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.openhtmltopdf</groupId>
      <artifactId>openhtmltopdf-pdfbox</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jsoup</groupId>
      <artifactId>jsoup</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>../../docs</directory>
        <targetPath>validation</targetPath>
        <includes>
          <include>examples/adept-ddr*.yaml</include>
          <include>examples/breast-49*</include>
          <include>examples/concorde*</include>
          <include>published/*.csv</include>
        </includes>
      </resource>
      <!-- Every release's bundles, whichever releases there are. -->
      <resource>
        <directory>../formats/src/test/frozen</directory>
        <targetPath>validation/frozen</targetPath>
        <includes>
          <include>**/*.zip</include>
          <include>**/public-key.pem</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
