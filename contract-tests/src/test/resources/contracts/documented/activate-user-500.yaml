description: Tredict can fail.
metadata:
  given:
    partner:
      clientId: broken
      users:
        - {userId: XsMJ1tveH, state: linked}
    fault: {status: 500}
request:
  method: GET
  urlPath: /user/partner/activate-user/XsMJ1tveH
  headers:
    Authorization: Basic YnJva2VuOmRlbW8tc2VjcmV0 # broken:demo-secret
  matchers:
    url: {regex: '/user/partner/activate-user/[^/]+'}
response:
  status: 500
