description: An unknown code shows an error page, with no redirect.
metadata:
  live: true
request:
  method: GET
  urlPath: /registrieren/
  queryParameters:
    registerCode: NoSuchCodeNoSuchCode11
response:
  status: 404
  headers:
    Content-Type: text/html;charset=UTF-8
  body: <!doctype html><html><title>Unknown code</title></html>
  matchers:
    headers:
      - {key: Content-Type, regex: 'text/html.*'}
    body:
      - {type: by_regex, value: '(?is).*<html.*'}
