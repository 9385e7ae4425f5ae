# Tredict documents the page, but not that it comes with no redirect on the way.
description: A registerCode opens a web page, with no redirect.
metadata:
  live: true
  given:
    handshakes: 1
request:
  method: GET
  urlPath: /registrieren/
  queryParameters:
    registerCode: bW9yjb8LhHZZFgXjHG39ur
response:
  status: 200
  headers:
    Content-Type: text/html;charset=UTF-8
  body: <!doctype html><html><title>Registration form</title></html>
  matchers:
    headers:
      - {key: Content-Type, regex: 'text/html.*'}
    body:
      - {type: by_regex, value: '(?is).*<html.*'}
