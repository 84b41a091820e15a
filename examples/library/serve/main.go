// Serve mounts the API and the viewer under /loadpath/ in a server of its own.
//
//	go run ./examples/library/serve 127.0.0.1:8080
package main

import (
	"context"
	"fmt"
	"log"
	"net"
	"net/http"
	"os"
	"time"

	"github.com/loadpath/loadpath/api"
	"github.com/loadpath/loadpath/store"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: serve ADDRESS")
	}
	st, err := store.Open(context.Background(), store.Config{URI: os.Getenv("LOADPATH_NEO4J_URI"), Password: os.Getenv("LOADPATH_NEO4J_PASSWORD")})
	if err != nil {
		log.Fatal(err)
	}
	// Off loopback, give the options tokens, or put your own authentication in front.
	handler, err := api.New(st, api.Options{})
	if err != nil {
		log.Fatal(err)
	}
	mux := http.NewServeMux()
	mux.Handle("/loadpath/", http.StripPrefix("/loadpath", handler))

	listener, err := net.Listen("tcp", os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("http://%s/loadpath/\n", listener.Addr())
	log.Fatal((&http.Server{Handler: mux, ReadHeaderTimeout: 10 * time.Second}).Serve(listener))
}
