description: An expired code shows an error page, with no redirect.
metadata:
  given:
    partner:
      clientId: late
    handshakes: 1
    advance: PT1H
request:
  method: GET
  urlPath: /registrieren/
  queryParameters:
    registerCode: htXEbKdMA54sk7fwqaaBQX
response:
  status: 410
  headers:
    Content-Type: text/html;charset=UTF-8
  body: <!doctype html><html><title>Expired code</title></html>
  matchers:
    headers:
      - {key: Content-Type, regex: 'text/html.*'}
    body:
      - {type: by_regex, value: '(?is).*<html.*'}
