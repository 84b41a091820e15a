package api

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/klauspost/compress/gzip"
)

// checkUpload refuses by the headers alone, so that a client that waits for 100 Continue sends nothing.
func checkUpload(r *http.Request, limit int64) error {
	switch {
	case r.ContentLength > limit:
		return tooLarge(limit)
	case strings.HasPrefix(strings.ToLower(r.Header.Get("Content-Type")), "multipart/"):
		return newProblem(http.StatusUnsupportedMediaType, "send the file itself as the body, not a form; with curl, --data-binary @FILE")
	case !slices.Contains([]string{"", "identity", "gzip"}, contentEncoding(r)):
		return newProblem(http.StatusUnsupportedMediaType, "the only Content-Encoding that is read is gzip").withHeader("Accept-Encoding", "gzip")
	}
	return nil
}

func contentEncoding(r *http.Request) string {
	return strings.ToLower(r.Header.Get("Content-Encoding"))
}

func tooLarge(limit int64) *problem {
	return newProblem(http.StatusRequestEntityTooLarge, "the upload is larger than the limit max-upload (%s)", humanize.IBytes(uint64(max(limit, 0))))
}

// spool writes the body to a temporary file, so that a slow client holds no memory. The caller discards the file.
func spool(w http.ResponseWriter, r *http.Request, limit int64) (*os.File, error) {
	file, err := os.CreateTemp("", "loadpath-upload-")
	if err != nil {
		return nil, fmt.Errorf("spool an upload: %w", err)
	}
	_ = os.Remove(file.Name()) // where an open file can be removed, not even a crash leaves it behind
	if err = copyBody(file, w, r, limit); err == nil {
		_, err = file.Seek(0, io.SeekStart)
	}
	if err != nil {
		discard(file)
		return nil, spoolError(err, limit)
	}
	return file, nil
}

func copyBody(file io.Writer, w http.ResponseWriter, r *http.Request, limit int64) (err error) {
	body := http.MaxBytesReader(nil, io.NopCloser(impatientReader{r.Body, http.NewResponseController(w)}), limit)
	if contentEncoding(r) == "gzip" {
		if body, err = gzip.NewReader(body); err != nil {
			return err
		}
		body = http.MaxBytesReader(nil, body, limit)
	}
	_, err = io.Copy(struct{ io.Writer }{file}, body) // File.ReadFrom would pass the body's errors off as its own
	return err
}

func spoolError(err error, limit int64) error {
	switch {
	case errors.As(err, new(*http.MaxBytesError)):
		return tooLarge(limit)
	case errors.As(err, new(*fs.PathError)):
		return fmt.Errorf("spool an upload: %w", err)
	case errors.Is(err, os.ErrDeadlineExceeded):
		return newProblem(http.StatusRequestTimeout, "nothing of the upload arrived for %v", stallTimeout)
	}
	return newProblem(http.StatusBadRequest, "the body is cut off, or is not in its Content-Encoding")
}

func discard(file *os.File) {
	_ = file.Close()
	_ = os.Remove(file.Name())
}

// impatientReader gives each read a deadline of its own.
type impatientReader struct {
	body       io.Reader
	connection *http.ResponseController
}

func (r impatientReader) Read(p []byte) (int, error) {
	_ = r.connection.SetReadDeadline(time.Now().Add(stallTimeout))
	n, err := r.body.Read(p)
	if errors.Is(err, io.EOF) {
		_ = r.connection.SetReadDeadline(time.Time{}) // or it would cancel the request while that is answered
	}
	return n, err
}
