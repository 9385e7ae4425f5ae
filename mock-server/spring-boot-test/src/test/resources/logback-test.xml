<!-- The tests provoke failed starts and errors, and assert on them. -->
<configuration>
  <root level="OFF"/>
</configuration>
