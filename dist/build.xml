<?xml version="1.0" encoding="UTF-8"?>
<!-- Lays out and packs the two archives. The POM calls this, and gives it the version. -->
<project name="dist" default="archives" xmlns:if="ant:if" xmlns:unless="ant:unless">
  <property name="root" location=".."/>
  <property name="kit" value="tredict-kit-${version}"/>
  <property name="portable" location="target/portable"/>
  <property name="native" location="target/native"/>

  <!-- What jdeps lists, less what only unused parts of Spring need. Two more are looked up by
       name: elliptic curves for TLS, and the character sets of a backend's pages. -->
  <property name="modules" value="java.base,java.desktop,java.instrument,java.logging,java.management,java.naming,java.net.http,java.security.jgss,java.sql,java.xml,jdk.charsets,jdk.crypto.ec,jdk.net,jdk.unsupported,jdk.xml.dom"/>

  <!-- The first value that a property gets is the one that it keeps. -->
  <condition property="on.windows"><os family="windows"/></condition>
  <condition property="on.mac"><os family="mac"/></condition>
  <condition property="on.linux"><os name="linux"/></condition>
  <property name="system" value="windows" if:set="on.windows"/>
  <property name="system" value="macos" if:set="on.mac"/>
  <property name="system" value="linux" if:set="on.linux"/>
  <property name="system" value="${os.name}"/>
  <property name="sqlite.system" value="Windows" if:set="on.windows"/>
  <property name="sqlite.system" value="Mac" if:set="on.mac"/>
  <property name="sqlite.system" value="${os.name}"/>
  <condition property="arch" value="x86_64" else="${os.arch}"><os arch="amd64"/></condition>
  <condition property="sqlite.arch" value="${arch}" else="*">
    <matches string="${arch}" pattern="^(x86_64|aarch64)$"/>
  </condition>

  <macrodef name="command">
    <attribute name="name"/>
    <attribute name="module"/>
    <sequential>
      <copy file="src/launch" tofile="${portable}/bin/@{name}"/>
      <copy file="src/launch.cmd" tofile="${portable}/bin/@{name}.cmd"/>
      <copy file="${root}/@{module}/target/@{name}.jar" todir="${portable}/lib"/>
    </sequential>
  </macrodef>

  <macrodef name="pack">
    <attribute name="folder"/>
    <attribute name="suffix"/>
    <sequential>
      <tar destfile="target/${kit}-@{suffix}.tar.gz" compression="gzip" longfile="posix">
        <tarfileset dir="@{folder}" prefix="${kit}" filemode="755"
                    includes="bin/* runtime/bin/* runtime/lib/jspawnhelper"/>
        <tarfileset dir="@{folder}" prefix="${kit}"
                    excludes="bin/* runtime/bin/* runtime/lib/jspawnhelper"/>
      </tar>
    </sequential>
  </macrodef>

  <target name="portable">
    <delete dir="${portable}"/>
    <command name="tredict-mock" module="mock-server/server"/>
    <command name="tredict-check" module="mock-server/backend-check"/>
    <command name="tredict" module="client/cli"/>
    <fixcrlf srcdir="${portable}/bin" includes="*.cmd" eol="crlf"/>
    <copy file="src/README.txt" todir="${portable}"/>
    <copy todir="${portable}/api">
      <fileset dir="${root}/api" includes="*.yaml" excludes="redocly.yaml"/>
    </copy>
  </target>

  <target name="native" depends="portable">
    <delete dir="${native}"/>
    <copy todir="${native}">
      <fileset dir="${portable}" excludes="lib/*">
        <exclude name="bin/*.cmd" unless="on.windows"/>
      </fileset>
    </copy>
    <chmod dir="${native}/bin" includes="*" perm="755"/>

    <!-- The jars are not compressed, since gzip does that better. SQLite is for this system only. -->
    <mkdir dir="${native}/lib"/>
    <zip destfile="${native}/lib/tredict.jar" compress="false">
      <zipfileset src="${portable}/lib/tredict.jar"/>
    </zip>
    <zip destfile="${native}/lib/tredict-check.jar" compress="false">
      <zipfileset src="${portable}/lib/tredict-check.jar"/>
    </zip>
    <zip destfile="${native}/lib/tredict-mock.jar" compress="false">
      <zipfileset src="${portable}/lib/tredict-mock.jar" excludes="org/sqlite/native/**"/>
      <zipfileset src="${portable}/lib/tredict-mock.jar"
                  includes="org/sqlite/native/${sqlite.system}*/${sqlite.arch}/*"/>
    </zip>

    <exec executable="${java.home}/bin/jlink" resultproperty="jlink.code" outputproperty="jlink.output">
      <arg line="--add-modules ${modules} --strip-java-debug-attributes --no-header-files --no-man-pages"/>
      <arg value="--output"/>
      <arg value="${native}/runtime"/>
    </exec>
    <fail message="jlink failed. Use a JDK that has a jmods folder, or Temurin. ${jlink.output}">
      <condition><isfailure code="${jlink.code}"/></condition>
    </fail>

    <!-- The JDK's own saved classes. The JVM ignores the mock's unless the jar keeps its date. -->
    <exec executable="${native}/runtime/bin/java" failonerror="true" output="target/classes.log">
      <arg value="-Xshare:dump"/>
    </exec>
    <touch file="${native}/lib/tredict-mock.jar" millis="1767225600000"/>
    <exec executable="sh" dir="${native}" failonerror="true" output="target/classes.log" append="true"
          if:set="on.linux">
      <arg value="-c"/>
      <arg value="runtime/bin/java -XX:ArchiveClassesAtExit=lib/tredict-mock.jsa -cp /proc/self/fd/9
                  io.tredictkit.mock.launch.ClassArchiveRun 9&lt;lib/tredict-mock.jar"/>
    </exec>
  </target>

  <target name="archives" depends="portable,native">
    <delete><fileset dir="target" includes="*.tar.gz"/></delete>
    <parallel>
      <pack folder="${native}" suffix="${system}-${arch}"/>
      <pack folder="${portable}" suffix="portable"/>
    </parallel>
  </target>
</project>
