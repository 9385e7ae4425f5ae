<?xml version="1.0" encoding="UTF-8"?>
<!-- In your project, Composer's autoloader finds the trait. -->
<phpunit bootstrap="TredictMock.php">
  <testsuites>
    <testsuite name="sample">
      <directory>.</directory>
    </testsuite>
  </testsuites>
</phpunit>
