description: Tredict can fail.
metadata:
  given:
    partner:
      clientId: broken
    fault: {status: 500}
request:
  method: GET
  urlPath: /user/partner/init-register-handshake
  headers:
    Authorization: Basic YnJva2VuOmRlbW8tc2VjcmV0 # broken:demo-secret
response:
  status: 500
