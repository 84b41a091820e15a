package api

import (
	"crypto/sha256"
	"crypto/subtle"
	"fmt"
	"net/http"
	"net/netip"
	"net/url"
	"regexp"
	"slices"
	"strings"
)

const minTokenLength = 16

var tokenText = regexp.MustCompile(`^[!-~]+$`)

type scope int

const (
	public scope = iota
	readScope
	writeScope
)

type token struct {
	digest [sha256.Size]byte // digests are all of one length, so comparing them tells nothing of a token's
	scope  scope
}

// access decides who may ask: by the name they called, the page they came from, and their token.
type access struct {
	tokens  []token
	hosts   []string
	anyHost bool
	origins []string
}

func newAccess(options Options) (*access, error) {
	a := &access{}
	for granted, secrets := range map[scope][]string{readScope: options.ReadTokens, writeScope: options.WriteTokens} {
		for _, secret := range secrets {
			if len(secret) < minTokenLength || !tokenText.MatchString(secret) {
				return nil, fmt.Errorf("a token needs at least %d ASCII characters and no spaces; `openssl rand -hex 32` makes one", minTokenLength)
			}
			a.tokens = append(a.tokens, token{sha256.Sum256([]byte(secret)), granted})
		}
	}
	for _, host := range options.AllowedHosts {
		if host == "" || strings.Contains(host, "/") || host != "*" && strings.Contains(host, "*") {
			return nil, fmt.Errorf("the allowed host %q must be a name such as loadpath.example.com, an address, or *", host)
		}
		a.hosts = append(a.hosts, hostName(host))
	}
	// A page that has rebound its own name to this server still has no token.
	a.anyHost = slices.Contains(a.hosts, "*") || len(a.hosts) == 0 && len(a.tokens) > 0
	for _, origin := range options.AllowedOrigins {
		canonical, ok := canonicalOrigin(origin)
		if !ok {
			return nil, fmt.Errorf("the allowed origin %q must look like https://app.example.com, with no path or wildcard", origin)
		}
		a.origins = append(a.origins, canonical)
	}
	return a, nil
}

// canonicalOrigin spells an origin as browsers do.
func canonicalOrigin(text string) (string, bool) {
	text = strings.ToLower(strings.TrimSuffix(text, "/"))
	origin, err := url.Parse(text)
	if err != nil || origin.Host == "" || text != origin.Scheme+"://"+origin.Host || strings.Contains(text, "*") {
		return "", false
	}
	return strings.TrimSuffix(text, map[string]string{"http": ":80", "https": ":443"}[origin.Scheme]), true
}

func hostName(host string) string {
	if _, err := netip.ParseAddr(host); err != nil {
		host = (&url.URL{Host: host}).Hostname()
	}
	return strings.ToLower(strings.TrimSuffix(host, "."))
}

// checkHost stops a page whose own name has been made to resolve to this server.
func (a *access) checkHost(r *http.Request) *problem {
	if a.anyHost {
		return nil
	}
	name := hostName(r.Host)
	address, _ := netip.ParseAddr(name)
	if address.IsLoopback() || name == "localhost" || slices.Contains(a.hosts, name) {
		return nil
	}
	return newProblem(http.StatusForbidden, "this server does not answer to the name %q; see --allow-host", name)
}

// checkOrigin stops the requests that a browser sends for a page of another origin, unless that is on the list.
func (a *access) checkOrigin(w http.ResponseWriter, r *http.Request) *problem {
	origin, site := r.Header.Get("Origin"), r.Header.Get("Sec-Fetch-Site")
	if len(a.origins) > 0 {
		w.Header().Add("Vary", "Origin")
	}
	if slices.Contains(a.origins, origin) {
		w.Header().Set("Access-Control-Allow-Origin", origin)
		w.Header().Set("Access-Control-Expose-Headers", "ETag, Location, Retry-After, WWW-Authenticate, X-Request-Id")
		return nil
	}
	// Where a browser sends Sec-Fetch-Site it decides, since a proxy may have changed the Host.
	_, originHost, _ := strings.Cut(origin, "://")
	if site == "same-origin" || site == "none" && origin == "" || site == "" && (origin == "" || strings.EqualFold(originHost, r.Host)) {
		return nil
	}
	return newProblem(http.StatusForbidden, "pages of another origin may not call this server; see --allow-origin")
}

// answerPreflight must follow checkOrigin.
func answerPreflight(w http.ResponseWriter, r *http.Request) bool {
	if r.Method != http.MethodOptions || r.Header.Get("Access-Control-Request-Method") == "" || w.Header().Get("Access-Control-Allow-Origin") == "" {
		return false
	}
	w.Header().Set("Access-Control-Allow-Methods", "GET, HEAD, POST, DELETE")
	w.Header().Set("Access-Control-Allow-Headers", "Authorization, Content-Encoding, Content-Type, If-None-Match, X-Request-Id")
	w.Header().Set("Access-Control-Max-Age", "600")
	w.WriteHeader(http.StatusNoContent)
	return true
}

func (a *access) checkToken(r *http.Request, needed scope) *problem {
	if needed == public || len(a.tokens) == 0 {
		return nil
	}
	scheme, secret, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	if !strings.EqualFold(scheme, "Bearer") {
		return newProblem(http.StatusUnauthorized, "send a token as the header Authorization: Bearer TOKEN").
			withHeader("WWW-Authenticate", `Bearer realm="loadpath"`)
	}
	digest := sha256.Sum256([]byte(strings.TrimSpace(secret)))
	granted := public
	for _, t := range a.tokens {
		granted = max(granted, scope(subtle.ConstantTimeSelect(subtle.ConstantTimeCompare(digest[:], t.digest[:]), int(t.scope), int(public))))
	}
	switch {
	case granted == public:
		return newProblem(http.StatusUnauthorized, "the token is not one of this server's").
			withHeader("WWW-Authenticate", `Bearer realm="loadpath", error="invalid_token"`)
	case granted < needed:
		return newProblem(http.StatusForbidden, "the token may only read").
			withHeader("WWW-Authenticate", `Bearer realm="loadpath", error="insufficient_scope", scope="write"`)
	}
	return nil
}
