<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>archive</id>
  <formats>
    <format>zip</format>
  </formats>
  <baseDirectory>flankwatch-collector</baseDirectory>
  <files>
    <file>
      <source>src/archive/flankwatch-collector</source>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>${project.build.directory}/edge-collector-boot.jar</source>
      <fileMode>0644</fileMode>
    </file>
    <file>
      <source>../deploy/systemd/flankwatch-collector@.service</source>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>..</directory>
      <outputDirectory/>
      <includes>
        <include>LICENSE</include>
        <include>docs/*.md</include>
        <include>examples/collector/**</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
